package org.hochc.core.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** The values of the variables in scope while a derivation is run. */
record Valuation(Map<Var, Term> individuals, Map<Var, Closure> relations) {
  static final Valuation EMPTY = new Valuation(Map.of(), Map.of());

  /**
   * Closures can double at each step, so one that is made of more than this is shown as {@code _}.
   */
  private static final int MOST_CLOSURES_SHOWN = 6;

  /** The value of a variable. */
  sealed interface Value {
    /** The value as a closed term, for people to read. */
    Argument shown();
  }

  /** An integer, or a value of a data type. */
  record Individual(Term shown) implements Value {}

  /** A relation: a goal term under a valuation, which holds {@code weight} closures in all. */
  record Closure(Goal term, Valuation valuation, Goal shown, int weight) implements Value {}

  Valuation with(List<Var> variables, List<Value> values) {
    Valuation extended = new Valuation(new HashMap<>(individuals), new HashMap<>(relations));
    for (int i = 0; i < variables.size(); i++) {
      if (values.get(i) instanceof Closure closure) {
        extended.relations.put(variables.get(i), closure);
      } else {
        extended.individuals.put(variables.get(i), ((Individual) values.get(i)).shown());
      }
    }
    return extended;
  }

  Optional<Closure> closure(Var variable) {
    return Optional.ofNullable(relations.get(variable));
  }

  /** The value of an argument; none for a field that a value lacks. */
  Optional<Value> of(Argument argument) {
    if (argument instanceof Term term) {
      return Evaluation.with(individuals).value(term).map(Individual::new);
    }
    Optional<Closure> known =
        argument instanceof Goal.Ref ref ? closure(ref.variable()) : Optional.empty();
    return Optional.of(known.orElseGet(() -> close((Goal) argument)));
  }

  private Closure close(Goal term) {
    Map<Var, Argument> images = new HashMap<>(individuals);
    int weight = 1;
    for (Var variable : FreeVariables.of(term)) {
      Closure inner = relations.get(variable);
      if (inner != null) {
        images.put(variable, inner.shown());
        weight += inner.weight();
      }
    }
    return weight > MOST_CLOSURES_SHOWN
        ? new Closure(
            term, this, new Goal.Ref(new Var("_", Goal.sortOf(term))), MOST_CLOSURES_SHOWN)
        : new Closure(term, this, Substitution.of(images).apply(term), weight);
  }
}
