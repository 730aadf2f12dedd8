package org.hochc.api;

/** The arithmetic under which a program is checked. */
public enum Integers {
  /** The integers of mathematics, so that a proof says nothing about overflow. */
  UNBOUNDED,
  /** OCaml's 63 bits, which wrap round. */
  OCAML
}
