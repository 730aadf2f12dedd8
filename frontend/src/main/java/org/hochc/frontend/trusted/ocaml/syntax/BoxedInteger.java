package org.hochc.frontend.trusted.ocaml.syntax;

/** A literal such as {@code 1L}, whose suffix is {@code l}, {@code L} or {@code n}. */
public record BoxedInteger(long value, char suffix) {
  /** An {@code int32} keeps the low 32 bits of its value. */
  public BoxedInteger {
    value = suffix == 'l' ? (int) value : value;
  }

  BoxedInteger negated() {
    return new BoxedInteger(-value, suffix);
  }

  public String text() {
    return "(" + value + suffix + ")";
  }
}
