package org.hochc.frontend.audit.clauses;

import java.util.Map;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** What a variable of a clause stands for while a run is followed. */
sealed interface VariableMeaning {
  /** A term of unknowns, which is mostly a value. */
  record Individual(Term term) implements VariableMeaning {}

  /** A relation that the program defines, or a marker. */
  record Named(Var relation) implements VariableMeaning {}

  /** A goal term with the meanings of its free variables. Equal ones are made only once. */
  final class Closure implements VariableMeaning {
    final Goal goal;
    final Map<Var, VariableMeaning> captured;

    Closure(Goal goal, Map<Var, VariableMeaning> captured) {
      this.goal = goal;
      this.captured = captured;
    }
  }
}
