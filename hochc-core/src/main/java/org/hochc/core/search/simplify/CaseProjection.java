package org.hochc.core.search.simplify;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Projection;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Rewriter;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subformulas;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.search.query.Query;

/**
 * Removes existential variables one case at a time. A model of what is not yet covered picks the
 * case, so only those that can happen are visited; each is a conjunction, where equations and
 * bounds mostly remove the variables with no solver.
 */
final class CaseProjection implements Rewriter {
  private static final int MOST_CASES = 200;

  private final Set<Var> bound;
  private final Evaluation model;
  private final List<Formula> literals = new ArrayList<>();

  private CaseProjection(Set<Var> bound, Evaluation model) {
    this.bound = bound;
    this.model = model;
  }

  /** An equivalent formula without quantifiers, if one is found. No call takes over the limit. */
  static Optional<Formula> of(Formula formula, Prover prover, Duration limit) {
    Formula open = Quantifiers.opened(formula);
    if (Quantifiers.any(open) || Subterms.any(open, term -> !term.sort().equals(Sort.INT))) {
      return prover.eliminateQuantifiers(formula, limit);
    }
    Set<Var> variables = FreeVariables.of(open);
    Set<Var> bound = new LinkedHashSet<>(variables);
    FreeVariables.of(formula).forEach(bound::remove);
    List<Formula> cases = new ArrayList<>();
    while (cases.size() < MOST_CASES) {
      Query query =
          Query.of(prover, Formula.and(open, Formula.not(Formula.or(cases))), limit, variables);
      if (query.status() == Prover.Status.UNSAT) {
        return Optional.of(Simplify.formula(Formula.or(cases)));
      }
      Optional<Formula> next =
          query.status() == Prover.Status.SAT
              ? new CaseProjection(bound, Evaluation.with(query.model()))
                  .project(open, prover, limit)
              : Optional.empty();
      if (next.isEmpty()) {
        break;
      }
      cases.add(next.get());
    }
    return prover.eliminateQuantifiers(formula, limit);
  }

  private Optional<Formula> project(Formula formula, Prover prover, Duration limit) {
    choose(Simplify.formula(formula));
    Formula projected = Projection.exists(bound, Formula.and(literals));
    return Quantifiers.any(projected)
        ? prover.eliminateQuantifiers(projected, limit)
        : Optional.of(projected);
  }

  /** Notes literals that hold in the model, and imply a formula in negation normal form. */
  private void choose(Formula formula) {
    if (!Subterms.any(formula, bound::contains)) {
      literals.add(formula);
      return;
    }
    switch (formula.kind()) {
      case AND -> Subformulas.of(formula).forEach(this::choose);
      case OR ->
          choose(Subformulas.of(formula).stream().filter(this::holds).findFirst().orElseThrow());
      case COMPARE -> {
        Formula.Compare c = (Formula.Compare) formula;
        Term left = apply(c.left());
        Term right = apply(c.right());
        Formula less = Formula.compare(Formula.Rel.LT, left, right);
        literals.add(
            c.rel() != Formula.Rel.NE
                ? Formula.compare(c.rel(), left, right)
                : holds(less) ? less : Formula.compare(Formula.Rel.GT, left, right));
      }
      case BOOL, IS, NOT, EXISTS -> literals.add(formula);
    }
  }

  /** The term, with the branches that the model takes in place of its conditionals. */
  @Override
  public Term apply(Term term) {
    if (!Subterms.any(term, bound::contains)) {
      return term;
    }
    if (term instanceof Term.Ite ite) {
      boolean taken = holds(ite.condition());
      choose(taken ? ite.condition() : Simplify.negation(ite.condition()));
      return apply(taken ? ite.then() : ite.otherwise());
    }
    return applyInside(term);
  }

  private boolean holds(Formula formula) {
    return model.truth(formula).orElseThrow();
  }
}
