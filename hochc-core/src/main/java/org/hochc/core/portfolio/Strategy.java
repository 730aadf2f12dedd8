package org.hochc.core.portfolio;

/** Which searches may run. */
public enum Strategy {
  /** The whole portfolio. */
  AUTO,
  /** The inference of the paper's appendix, and nothing more. */
  PAPER,
  /** Defunctionalisation to clauses over data types, alone. */
  DEFUNCTIONALISE
}
