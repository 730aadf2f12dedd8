package org.hochc.cli.fuzz.clauses;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.logic.View;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Refuter;
import org.hochc.core.search.derivation.Guide;
import org.hochc.core.search.derivation.Unfolding;
import org.hochc.core.trusted.guards.Elim;

/** Checks a view whose goal is known to hold: it must have a derivation, or at least no proof. */
public final class DerivableGoals {
  /** How much longer a view is searched for a proof once unfolding has run out of things to try. */
  private static final int SUSPICION = 10;

  private DerivableGoals() {}

  /** A search that ended early might yet have found a proof. */
  public static Check unproved(Outcome.Reason reason) {
    return switch (reason) {
      case NOT_TYPABLE -> new Check.Held();
      case TIMEOUT -> Check.outOfTime();
      case OUT_OF_MEMORY, OUT_OF_STACK, SOLVER_GAVE_UP ->
          new Check.Inconclusive("the solver gave up");
    };
  }

  /** Unfolding finds most derivations at once. Where it does not, the view must have no proof. */
  public static Check exist(View view, String failing, Setup setup) {
    Duration limit = setup.timeout();
    Deadline unfolding = Deadline.after(limit.dividedBy(4));
    try (Prover prover = setup.backend().prover(unfolding)) {
      if (Unfolding.search(Elim.apply(view.program()), Map.of(), Guide.NONE, prover, unfolding)
          .isPresent()) {
        return new Check.Held();
      }
      limit = limit.multipliedBy(SUSPICION);
    } catch (Deadline.Expired late) {
      // A derivation may still exist.
    }
    Outcome<Void> outcome =
        Portfolio.solve(
            List.of(() -> Optional.of(view)),
            new NoRefuter(),
            setup.search(),
            Deadline.after(limit));
    return outcome instanceof Outcome.Open<Void> open
        ? unproved(open.reason())
        : new Check.Broken("it fails, but its view " + view.name() + " is proved", failing);
  }

  private static final class NoRefuter implements Refuter<Void> {
    @Override
    public List<Search<Void>> searches() {
      return List.of();
    }

    @Override
    public Optional<Void> confirm(View view, Map<Var, Term> inputs, Deadline deadline) {
      return Optional.empty();
    }
  }
}
