package org.hochc.core.search.simplify;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;

/** Runs the passes over first-order clauses until none of them changes anything. */
public final class Simplifier {
  /** Each round takes about linear time, and real problems need two to four. */
  private static final int MOST_ROUNDS = 12;

  private final List<PassResult.Restoration> restorations = new ArrayList<>();
  private List<HornClause> clauses;

  private Simplifier(List<HornClause> clauses) {
    this.clauses = clauses;
  }

  /**
   * An unknown in {@code keep} is not inlined and loses no argument. Body atoms keep their order.
   */
  public static Simplified simplify(HornSystem system, Set<Unknown> keep, Deadline deadline) {
    List<HornClause> folded = new ArrayList<>();
    for (HornClause clause : Slices.needed(system.clauses())) {
      deadline.check();
      Folding.fold(clause).ifPresent(folded::add);
    }
    Simplifier simplifier = new Simplifier(folded);
    simplifier.run(keep, deadline);
    return new Simplified(system, new HornSystem(simplifier.clauses), simplifier.restorations);
  }

  private void run(Set<Unknown> keep, Deadline deadline) {
    for (int round = 0, done = -1; round < MOST_ROUNDS && done < restorations.size(); round++) {
      done = restorations.size();
      Propagation.apply(clauses, keep, deadline).ifPresent(this::take);
      for (Filtering.Direction direction : Filtering.Direction.values()) {
        Filtering.apply(clauses, direction, keep, deadline).ifPresent(this::take);
      }
      Inlining.apply(clauses, keep, deadline).ifPresent(this::take);
      clauses = Folding.distinct(Slices.needed(clauses));
    }
  }

  private void take(PassResult step) {
    clauses = Slices.needed(step.clauses());
    restorations.add(step.restoration());
  }
}
