package org.hochc.frontend.present.types;

/** A piece of OCaml, and whether it can be the argument of a function without brackets. */
record Words(String text, boolean atomic) {
  static Words atom(String text) {
    return new Words(text, true);
  }

  static Words compound(String text) {
    return new Words(text, false);
  }

  String operand() {
    return atomic ? text : "(" + text + ")";
  }

  /** A function applied to this. */
  Words under(String function) {
    return compound(function + " " + operand());
  }

  /** A field of this. */
  Words dot(String field) {
    return atom(operand() + "." + field);
  }
}
