package org.hochc.frontend.trusted.run.caller;

import java.util.regex.Pattern;
import org.hochc.frontend.trusted.ir.Program;

/**
 * How the text of a counterexample reaches the standard library, whose names a program may hide.
 */
final class StdlibPath {
  private static final Pattern REDEFINITION =
      Pattern.compile(
          "\\bmodule\\s+(Atomic|Buffer|Bytes|Format|Hashtbl|Lazy|List|Queue|Stack|String|Uchar)\\b|\\blet\\s+(ref|stdout)\\b");

  private StdlibPath() {}

  /** What to write before such a name: nothing, unless the program defines one like it. */
  static String in(Program program) {
    return program.script().parts().stream()
            .anyMatch(part -> REDEFINITION.matcher(part.joint() + part.span().text()).find())
        ? "Stdlib."
        : "";
  }
}
