package org.hochc.frontend.trusted.ir;

/** The arithmetic under which a program is checked. */
public enum IntegerKind {
  /** The integers of mathematics. */
  UNBOUNDED,
  /**
   * OCaml's 63 bits, which wrap round. Inputs are within them, and arrays have a greatest length.
   */
  OCAML
}
