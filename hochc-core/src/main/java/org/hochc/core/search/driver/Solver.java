package org.hochc.core.search.driver;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.View;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.trusted.verdict.Unsolvable;

/** Solves higher-order Horn clause problems. Call it on a thread with a large stack. */
public final class Solver {
  /** The name of the only view of a clause problem. */
  public static final String VIEW = "clauses";

  private Solver() {}

  /**
   * Types that the checker accepted, a derivation that it ran, or why there is neither. The problem
   * is well sorted, and may quantify over relations.
   */
  public static Outcome<Unsolvable> solve(
      LogicProgram problem, SearchOptions options, Deadline deadline) {

    return Portfolio.solve(
        views(problem), new Derivations(problem, options.backend()), options, deadline);
  }

  static List<Supplier<Optional<View>>> views(LogicProgram program) {
    return List.of(() -> Optional.of(new View(VIEW, program)));
  }
}
