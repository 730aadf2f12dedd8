package org.hochc.core.search.simplify;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.logic.Equations;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Projection;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Simplifies clauses one at a time, in ways that keep all their models. */
final class Folding {
  private Folding() {}

  /** The clause with its equations solved; empty if it holds whatever the unknowns are. */
  static Optional<HornClause> fold(HornClause clause) {
    HornClause solved = solve(clause);
    Formula constraint = withoutLocals(solved);
    List<Atom> body = solved.body().stream().distinct().toList();
    if (constraint.equals(Formula.FALSE) || solved.head().filter(body::contains).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(new HornClause(solved.head(), body, constraint));
  }

  /** The clause with its equations solved, and its terms and constraint in normal form. */
  static HornClause solve(HornClause clause) {
    HornClause current =
        new HornClause(clause.head(), clause.body(), Quantifiers.opened(clause.constraint()));
    Equations equations = new Equations(current.constraint(), variable -> true);
    do {
      Substitution images = equations.substitution();
      current =
          rewritten(
              current,
              term -> Simplify.term(images.apply(term)),
              Simplify.formula(equations.rest()));
      equations = new Equations(current.constraint(), variable -> true);
    } while (equations.solvedAny());
    return withoutDecidedConditions(current);
  }

  /** Settles the conditional terms that the plain conjuncts decide, such as a dividend's sign. */
  private static HornClause withoutDecidedConditions(HornClause clause) {
    Predicate<Term> conditional = Term.Ite.class::isInstance;
    Map<Boolean, List<Formula>> conjuncts =
        Formula.conjuncts(clause.constraint()).stream()
            .collect(Collectors.partitioningBy(conjunct -> Subterms.any(conjunct, conditional)));
    Formula plain = Formula.and(conjuncts.getOrDefault(false, List.of()));
    Formula rest = Formula.and(conjuncts.getOrDefault(true, List.of()));
    return rewritten(
        clause,
        term -> Subterms.any(term, conditional) ? Simplify.assuming(plain, term) : term,
        rest.equals(Formula.TRUE) ? plain : Formula.and(plain, Simplify.assuming(plain, rest)));
  }

  private static HornClause rewritten(
      HornClause clause, UnaryOperator<Term> argument, Formula constraint) {
    UnaryOperator<Atom> rewrite =
        atom -> new Atom(atom.unknown(), atom.arguments().stream().map(argument).toList());
    return new HornClause(
        clause.head().map(rewrite), clause.body().stream().map(rewrite).toList(), constraint);
  }

  /** The constraint, rid where that is easy of the variables that no atom mentions. */
  private static Formula withoutLocals(HornClause clause) {
    Set<Var> locals = new LinkedHashSet<>(FreeVariables.of(clause.constraint()));
    clause
        .atoms()
        .forEach(atom -> atom.arguments().forEach(term -> Subterms.forEach(term, locals::remove)));
    // Projection would trade a constructor for selectors, which solvers find harder.
    if (locals.isEmpty()
        || Subterms.any(clause.constraint(), term -> term instanceof Term.Construct)) {
      return clause.constraint();
    }
    return Quantifiers.opened(Projection.exists(locals, clause.constraint()));
  }

  /** The clauses, without those that repeat an earlier one up to the names of variables. */
  static List<HornClause> distinct(List<HornClause> clauses) {
    record Place(int index, Sort sort) {}
    Map<Place, Var> standard = new HashMap<>();
    Map<HornClause, HornClause> firsts = new LinkedHashMap<>();
    for (HornClause clause : clauses) {
      Map<Var, Var> renaming = new HashMap<>();
      for (Var variable : clause.variables()) {
        renaming.put(
            variable,
            standard.computeIfAbsent(
                new Place(renaming.size(), variable.sort()), place -> variable.fresh()));
      }
      firsts.putIfAbsent(clause.substitute(Substitution.of(renaming)), clause);
    }
    return List.copyOf(firsts.values());
  }
}
