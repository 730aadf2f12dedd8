package org.hochc.frontend.trusted.run.machine;

import java.util.List;
import org.hochc.frontend.trusted.ir.Variable;

/** The code of a lambda, or of the top level. Its parameters are the first slots of its frame. */
final class Routine {
  /** The name in the source; empty if the user did not name it. */
  final String name;

  final List<Variable> parameters;
  final int arity;
  final Instruction[] code;
  final int slots;

  /** The addresses, in the routine around it, of its free variables. */
  final int[] captures;

  /** The number of its first instruction among all those of the program. */
  final int firstSite;

  Routine(
      String name,
      List<Variable> parameters,
      List<Instruction> code,
      int slots,
      int[] captures,
      int firstSite) {
    this.name = name;
    this.parameters = parameters;
    this.arity = parameters.size();
    this.code = code.toArray(new Instruction[0]);
    this.slots = slots;
    this.captures = captures;
    this.firstSite = firstSite;
  }

  /** Whether this is a copy of a function of which OCaml's library has just one. */
  boolean isOfLibrary() {
    return name.startsWith(Variable.LIBRARY);
  }
}
