package org.hochc.frontend.present.types;

/** A piece of OCaml, and whether it can be the argument of a function without brackets. */
record OcamlText(String text, boolean atomic) {
  static OcamlText atom(String text) {
    return new OcamlText(text, true);
  }

  static OcamlText compound(String text) {
    return new OcamlText(text, false);
  }

  String operand() {
    return atomic ? text : "(" + text + ")";
  }

  /** A function applied to this. */
  OcamlText under(String function) {
    return compound(function + " " + operand());
  }

  /** A field of this. */
  OcamlText dot(String field) {
    return atom(operand() + "." + field);
  }
}
