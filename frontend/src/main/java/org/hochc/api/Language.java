package org.hochc.api;

/** What an input is written in. */
public enum Language {
  /** An OCaml program, which is safe or unsafe. */
  OCAML,
  /** Higher-order Horn clauses, which are solvable or unsolvable. */
  CLAUSES
}
