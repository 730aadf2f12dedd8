package org.hochc.core.backend;

import java.util.List;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;

/** A solver of first-order Horn clauses. Several threads may call it at once. */
public interface HornSolver {
  /**
   * Solves the clauses, calling {@link Deadline#check} often. The answer is not trusted.
   *
   * @throws Deadline.Expired if the deadline comes first
   */
  Answer solve(HornSystem system, Templates templates, Deadline deadline);

  /** How the solver guides its interpolants. One that has no such setting ignores it. */
  enum Templates {
    OFF,
    RELATIONAL,
    OCTAGON
  }

  /** Whether the choice of templates makes a difference to this solver. */
  default boolean usesTemplates() {
    return true;
  }

  /** What a solver found. */
  sealed interface Answer {}

  /** A model, with a relation for every unknown. */
  record Solved(Solution solution) implements Answer {}

  /**
   * The clauses have no model. The facts are the ground atoms of a derivation of false, nearest the
   * query first; there are none if the solver gives no derivation.
   */
  record Refuted(List<Atom> facts) implements Answer {}

  /** No answer, for a reason that a user can read. */
  record GaveUp(String reason) implements Answer {}
}
