package org.hochc.core.trusted.verdict;

import java.util.Map;
import java.util.Optional;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.check.TypeChecker;
import org.hochc.core.trusted.transform.Transformed;

/**
 * Evidence that a logic program is solvable: the checker accepted types for a transformation of it.
 */
public final class Solvable {
  /** What the checker said, with the evidence if it accepted. */
  public record Checked(TypeChecker.Result result, Optional<Solvable> evidence) {}

  private final LogicProgram source;

  private Solvable(LogicProgram source) {
    this.source = source;
  }

  /** Checks the types with a new instance of the back end's trusted prover. */
  public static Checked check(
      Transformed problem, Map<Var, RefinementType> types, Backend backend, Deadline deadline) {
    try (Prover prover = backend.prover(deadline)) {
      TypeChecker.Result result = TypeChecker.check(problem.program(), types, prover);
      return new Checked(
          result,
          result instanceof TypeChecker.Accepted
              ? Optional.of(new Solvable(problem.source()))
              : Optional.empty());
    }
  }

  /** Whether it is evidence for this very program, and not just for one that looks like it. */
  @SuppressWarnings("ReferenceEquality")
  public boolean isAbout(LogicProgram program) {
    return source == program;
  }
}
