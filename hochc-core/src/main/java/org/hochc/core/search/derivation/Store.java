package org.hochc.core.search.derivation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * The constraints along one branch of an unfolding. Equations are solved as they come, so a
 * computation on known values needs no prover; the rest is kept as one small formula.
 */
final class Store {
  /** Thrown for a number so large that arithmetic on it could outlast a deadline. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLarge() {
      super("a number is too large", null, false, false);
    }
  }

  private static final int MOST_BITS = 1 << 14;

  /** A state to go back to. */
  record Mark(int changes, Formula residue) {}

  private record Change(Var variable, Optional<Term> before) {}

  private final Map<Var, Term> bindings = new HashMap<>();
  private final List<Change> trail = new ArrayList<>();
  private Formula residue = Formula.TRUE;

  /** What is assumed of the variables that no equation has solved. */
  Formula residue() {
    return residue;
  }

  Mark mark() {
    return new Mark(trail.size(), residue);
  }

  void restore(Mark mark) {
    while (trail.size() > mark.changes()) {
      Change change = trail.remove(trail.size() - 1);
      change
          .before()
          .ifPresentOrElse(
              term -> bindings.put(change.variable(), term),
              () -> bindings.remove(change.variable()));
    }
    residue = mark.residue();
  }

  /**
   * Adds a constraint. If the answer is false the constraints are contradictory; if true they may
   * be.
   */
  boolean assume(Formula constraint) {
    Formula news = resolve(constraint);
    if (news instanceof Formula.Bool known) {
      return known.value();
    }
    residue = Formula.and(residue, news);
    solveEquations(news);
    do {
      residue = resolve(residue);
    } while (solveEquations(residue));
    return !residue.equals(Formula.FALSE);
  }

  /** The term as an argument: solved as far as it can be, and named if copies of it could grow. */
  Term argument(Term term) {
    Term resolved = resolve(term);
    if (isPlain(resolved)) {
      return resolved;
    }
    Var name = new Var("t", term.sort());
    residue = Formula.and(residue, Formula.equal(name, resolved));
    return name;
  }

  /** The term over variables that no equation has solved. */
  Term resolve(Term term) {
    Term resolved =
        term instanceof Term.Num
            ? term
            : Simplify.term(solutions(FreeVariables.of(term)).apply(term));
    if (resolved instanceof Term.Num number && number.value().bitLength() > MOST_BITS) {
      throw new TooLarge();
    }
    return resolved;
  }

  private Formula resolve(Formula formula) {
    return Simplify.formula(solutions(FreeVariables.of(formula)).apply(formula));
  }

  private Substitution solutions(Set<Var> variables) {
    Map<Var, Term> images = new HashMap<>();
    for (Var variable : variables) {
      Term bound = bindings.get(variable);
      if (bound != null) {
        boolean stale = FreeVariables.of(bound).stream().anyMatch(bindings::containsKey);
        // Keeping the result keeps chains of bindings short.
        images.put(variable, stale ? bind(variable, resolve(bound)) : bound);
      }
    }
    return Substitution.of(images);
  }

  private Term bind(Var variable, Term term) {
    trail.add(new Change(variable, Optional.ofNullable(bindings.put(variable, term))));
    return term;
  }

  private boolean solveEquations(Formula formula) {
    boolean solved = false;
    for (Formula conjunct : Formula.conjuncts(formula)) {
      if (conjunct instanceof Formula.Compare compare && compare.rel() == Formula.Rel.EQ) {
        solved |= solve(resolve(compare.left()), resolve(compare.right()));
      }
    }
    return solved;
  }

  /** Solves for the newest variable, which the residue is least likely to mention. */
  private boolean solve(Term left, Term right) {
    if (!isPlain(left) || !isPlain(right)) {
      return false;
    }
    List<Var> newestFirst =
        FreeVariables.of(List.of(left, right)).stream().sorted(Var.BY_AGE.reversed()).toList();
    for (Var variable : newestFirst) {
      Optional<Term> solution =
          left.sort().equals(Sort.INT)
              ? Linear.of(left).minus(Linear.of(right)).solveFor(variable)
              : other(variable, left, right)
                  .filter(term -> !FreeVariables.of(term).contains(variable));
      if (solution.isPresent()) {
        bind(variable, solution.get());
        return true;
      }
    }
    return false;
  }

  private static Optional<Term> other(Var variable, Term left, Term right) {
    return left.equals(variable)
        ? Optional.of(right)
        : right.equals(variable) ? Optional.of(left) : Optional.empty();
  }

  /** Whether the term is made of constructors and linear sums alone. */
  static boolean isPlain(Term term) {
    return term instanceof Term.Construct construct
        ? construct.fields().stream().allMatch(Store::isPlain)
        : Linear.of(term).coefficients().keySet().stream().allMatch(Var.class::isInstance);
  }
}
