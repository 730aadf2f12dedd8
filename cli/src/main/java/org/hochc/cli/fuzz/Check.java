package org.hochc.cli.fuzz;

import java.util.Iterator;
import java.util.List;

/** What came of checking a property on a program. */
public sealed interface Check {
  /** The property holds. */
  record Held() implements Check {}

  /** The property says nothing of this program. */
  record Vacuous() implements Check {}

  /** The property is broken, as {@code program} shows. */
  record Broken(String detail, String program) implements Check {}

  /** It holds if the output of a program under OCaml has this text in it, spaces aside. */
  record ForOcaml(String program, String expected) implements Check {
    private Check given(String output) {
      return normal(output).contains(normal(expected))
          ? new Held()
          : new Broken("expected " + expected + " but OCaml printed: " + output.strip(), program);
    }

    private static String normal(String text) {
      return text.replaceAll("\\s|Stdlib\\.", "");
    }
  }

  /** The checks, with those for OCaml settled by one process. */
  static List<Check> settle(List<Check> checks) {
    List<String> programs =
        checks.stream()
            .filter(ForOcaml.class::isInstance)
            .map(check -> ((ForOcaml) check).program())
            .toList();
    Iterator<String> outputs = Ocaml.run(programs).iterator();
    return checks.stream()
        .map(check -> check instanceof ForOcaml open ? open.given(outputs.next()) : check)
        .toList();
  }
}
