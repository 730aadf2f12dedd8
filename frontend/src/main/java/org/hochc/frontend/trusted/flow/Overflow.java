package org.hochc.frontend.trusted.flow;

/** What becomes of an integer result that does not fit in OCaml's 63 bits. */
public enum Overflow {
  /** Integers are unbounded, so everything fits. */
  NONE,
  /** It is a failure that no handler catches, so a proof shows that nothing wraps. */
  FAILS,
  WRAPS
}
