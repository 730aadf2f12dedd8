package org.hochc.frontend.refute;

/** What came of a search for a failure. */
public sealed interface Finding {
  /** A run fails. */
  record Failure(Counterexample counterexample) implements Finding {}

  /** The program has just so many runs, and each finished without the failure sought: a proof. */
  record Exhausted(long runs) implements Finding {}

  /** Neither. */
  record Nothing() implements Finding {}
}
