package org.hochc.core.trusted.verdict;

import java.util.Optional;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Derivation;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.trusted.check.DerivationChecker;
import org.hochc.core.trusted.guards.Elim;

/** Evidence that a logic program is unsolvable: the checker ran a derivation of its goal. */
public final class Unsolvable {
  private final LogicProgram source;
  private final DerivationChecker.Valid derivation;

  private Unsolvable(LogicProgram source, DerivationChecker.Valid derivation) {
    this.source = source;
    this.derivation = derivation;
  }

  /**
   * Checks a derivation of the goal of {@code Elim.apply(program)}, which is equivalent to the
   * program.
   */
  public static Optional<Unsolvable> check(
      LogicProgram program, Derivation derivation, Backend backend, Deadline deadline) {
    try (Prover prover = backend.prover(deadline)) {
      return DerivationChecker.check(Elim.apply(program), derivation, prover)
              instanceof DerivationChecker.Valid valid
          ? Optional.of(new Unsolvable(program, valid))
          : Optional.empty();
    }
  }

  public DerivationChecker.Valid derivation() {
    return derivation;
  }

  /** Whether it is evidence for this very program, and not just for one that looks like it. */
  @SuppressWarnings("ReferenceEquality")
  public boolean isAbout(LogicProgram program) {
    return source == program;
  }
}
