package org.hochc.core.portfolio;

import org.hochc.core.logic.View;
import org.hochc.core.trusted.verdict.Solvable;

/** How a search ended. */
public sealed interface Outcome<W> {
  /** A view is solvable, by types that the checker accepted. */
  record Proved<W>(View view, Solvable evidence, Certificate certificate) implements Outcome<W> {}

  /** The refuter has a counterexample. */
  record Refuted<W>(W witness) implements Outcome<W> {}

  /** Neither; {@code detail} is for the user to read. */
  record Open<W>(Reason reason, String detail) implements Outcome<W> {}

  /** Why there is no answer. Of several reasons, the first is reported. */
  enum Reason {
    OUT_OF_MEMORY,
    OUT_OF_STACK,
    TIMEOUT,
    SOLVER_GAVE_UP,
    NOT_TYPABLE
  }
}
