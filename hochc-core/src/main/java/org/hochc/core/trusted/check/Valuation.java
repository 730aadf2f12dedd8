package org.hochc.core.trusted.check;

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

/**
 * The values of the variables in scope while a derivation is run.
 *
 * @param individuals a closed term for each individual variable
 * @param evaluated those of the terms that are values
 */
record Valuation(
    Map<Var, Term> individuals, Map<Var, Term> evaluated, Map<Var, Closure> relations) {
  static final Valuation EMPTY = new Valuation(Map.of(), Map.of(), Map.of());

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

  /**
   * A closed term that only a prover can speak of: it has a quantifier, or an unspecified field.
   */
  record Unevaluated(Term shown) implements Value {}

  /** A relation: a goal term under a valuation, which holds {@code weight} closures in all. */
  record Closure(Goal term, Valuation valuation, Goal shown, int weight) implements Value {}

  Valuation with(List<Var> variables, List<Value> values) {
    Valuation extended =
        new Valuation(
            new HashMap<>(individuals), new HashMap<>(evaluated), new HashMap<>(relations));
    for (int i = 0; i < variables.size(); i++) {
      Var variable = variables.get(i);
      if (values.get(i) instanceof Closure closure) {
        extended.relations.put(variable, closure);
        continue;
      }
      extended.individuals.put(variable, (Term) values.get(i).shown());
      extended.evaluated.remove(variable);
      if (values.get(i) instanceof Individual value) {
        extended.evaluated.put(variable, value.shown());
      }
    }
    return extended;
  }

  Optional<Closure> closure(Var variable) {
    return Optional.ofNullable(relations.get(variable));
  }

  Value of(Argument argument) {
    if (argument instanceof Term term) {
      return Evaluation.with(evaluated)
          .value(term)
          .<Value>map(Individual::new)
          .orElseGet(() -> new Unevaluated(Substitution.of(individuals).apply(term)));
    }
    Optional<Closure> known =
        argument instanceof Goal.Ref ref ? closure(ref.variable()) : Optional.empty();
    return known.orElseGet(() -> close((Goal) argument));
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
