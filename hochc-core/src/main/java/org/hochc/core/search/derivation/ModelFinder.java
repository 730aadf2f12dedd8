package org.hochc.core.search.derivation;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Values;
import org.hochc.core.logic.Var;
import org.hochc.core.search.query.Query;

/**
 * Finds a model of the constraints that a {@link Store} has not solved, and avoids calling the
 * prover where it can.
 */
final class ModelFinder {
  private static final Duration PRUNING_LIMIT = Duration.ofMillis(100);

  private final Prover prover;

  /** The last model, which often fits the next residue as well. */
  private final Map<Var, Term> values = new HashMap<>();

  ModelFinder(Prover prover) {
    this.prover = prover;
  }

  /** Whether a quick look shows that the residue has no model. */
  boolean refutes(Formula residue) {
    // The store has weighed bounds on single variables against each other already.
    return !Formula.conjuncts(residue).stream().allMatch(ModelFinder::isBound)
        && find(residue, PRUNING_LIMIT) == Prover.Status.UNSAT;
  }

  private static boolean isBound(Formula formula) {
    return formula instanceof Formula.Compare compare
        && compare.left().sort().equals(Sort.INT)
        && Store.isPlain(compare.left())
        && Store.isPlain(compare.right())
        && FreeVariables.of(formula).size() == 1;
  }

  /** Looks for a model; after {@code SAT}, {@link #valueOf} reads it. */
  Prover.Status find(Formula residue, Duration limit) {
    Set<Var> variables = FreeVariables.of(residue);
    values.keySet().retainAll(variables);
    variables.forEach(this::valueOf);
    if (Evaluation.with(values).truth(residue).orElse(false)) {
      return Prover.Status.SAT;
    }
    Query query = Query.of(prover, residue, limit, variables);
    values.putAll(query.model());
    return query.status();
  }

  /** The value of a term of constructors and sums. A variable that nothing constrains is small. */
  Term valueOf(Term term) {
    FreeVariables.of(term)
        .forEach(variable -> values.computeIfAbsent(variable, free -> Values.any(free.sort())));
    return Evaluation.with(values).value(term).orElseThrow();
  }
}
