package org.hochc.eldarica.search;

import java.util.Map;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.eldarica.trusted.prover.Circuit;
import org.hochc.eldarica.trusted.prover.LinearSolver;
import org.hochc.eldarica.trusted.prover.ProofChecker;
import org.hochc.eldarica.trusted.prover.Shortcut;
import org.hochc.eldarica.trusted.prover.ShortcutProver;

/** The prover for searches. It takes its solvers at their word, which is quicker than a check. */
public final class SearchProver {
  private SearchProver() {}

  public static Prover of(Deadline deadline) {
    Shortcut quick = (formula, limit) -> unchecked(formula);
    return new ShortcutProver(deadline, quick.or(LinearSolver.unchecked(deadline)));
  }

  static Shortcut.Answer unchecked(Formula formula) {
    try {
      return ConflictSearch.solve(new Circuit(formula))
          .map(
              evidence ->
                  evidence instanceof ProofChecker.Satisfied satisfied
                      ? new Shortcut.Answer(Prover.Status.SAT, satisfied.model())
                      : new Shortcut.Answer(Prover.Status.UNSAT, Map.of()))
          .orElse(Shortcut.Answer.UNKNOWN);
    } catch (Circuit.NotLinear | ArithmeticException e) {
      return Shortcut.Answer.UNKNOWN;
    }
  }
}
