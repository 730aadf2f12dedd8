package org.hochc.core.search.simplify;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Equations;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Projection;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** The least relation that satisfies an inlined unknown's clauses, given those that they use. */
final class LeastRelation {
  private static final Duration ELIMINATION_LIMIT = Duration.ofSeconds(2);

  private LeastRelation() {}

  static Solution.Relation of(
      Unknown unknown, List<HornClause> definition, Solution others, Prover prover) {
    List<Var> parameters = unknown.freshParameters();
    List<Formula> cases = new ArrayList<>();
    for (HornClause clause : definition) {
      Formula projected =
          Projection.exists(
              clause.variables(), Formula.and(binding(parameters, clause), others.premise(clause)));
      cases.add(
          Quantifiers.any(projected)
              ? CaseProjection.of(projected, prover, ELIMINATION_LIMIT).orElse(projected)
              : projected);
    }
    return new Solution.Relation(
        parameters, cases.size() == 1 ? cases.get(0) : Simplify.formula(Formula.or(cases)));
  }

  private static Formula binding(List<Var> parameters, HornClause clause) {
    List<Term> arguments = clause.head().orElseThrow().arguments();
    return Formula.and(
        IntStream.range(0, parameters.size())
            .mapToObj(i -> Formula.equal(parameters.get(i), arguments.get(i)))
            .toList());
  }

  /**
   * Whether the clause's share can be expected to need no quantifier: the head must fix each
   * variable that is data, is inside data, or is in a product.
   */
  static boolean isExpressible(HornClause clause) {
    Set<Var> open = new HashSet<>(clause.variables());
    List<Term> arguments =
        clause.atoms().stream().flatMap(atom -> atom.arguments().stream()).toList();
    for (int before = -1; before != open.size(); ) {
      before = open.size();
      clause.head().orElseThrow().arguments().forEach(argument -> fix(argument, open));
    }
    Predicate<Term> stuck =
        term ->
            (term.sort() instanceof DataType
                    || term instanceof Term.Select
                    || Equations.isProduct(term))
                && Subterms.any(term, open::contains);
    return open.isEmpty()
        || (!Subterms.any(clause.constraint(), stuck)
            && arguments.stream().noneMatch(argument -> Subterms.any(argument, stuck)));
  }

  /** Notes the variables whose values follow from the term's. */
  private static void fix(Term term, Set<Var> open) {
    if (term instanceof Term.Construct c) {
      c.fields().forEach(field -> fix(field, open));
      return;
    }
    List<Term> unfixed =
        Linear.of(term).coefficients().keySet().stream()
            .filter(part -> Subterms.any(part, open::contains))
            .toList();
    if (unfixed.size() == 1 && unfixed.get(0) instanceof Var variable) {
      open.remove(variable);
    }
  }
}
