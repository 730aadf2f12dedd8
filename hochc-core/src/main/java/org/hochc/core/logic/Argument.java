package org.hochc.core.logic;

import java.util.List;

/** What a relation is applied to: a term for an individual, a goal term for a relation. */
public sealed interface Argument permits Term, Goal {
  /** The variable as an argument of its own sort. */
  static Argument of(Var variable) {
    return variable.isIndividual() ? variable : new Goal.Ref(variable);
  }

  static List<Argument> of(List<Var> variables) {
    return variables.stream().map(Argument::of).toList();
  }
}
