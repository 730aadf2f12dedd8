package org.hochc.core.logic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Quantifier elimination in the easy cases, which need no prover: by equations, and by
 * Fourier-Motzkin elimination where that is exact on integers.
 */
public final class Projection {
  private static final int MOST_PAIRS = 16;

  /** A larger term keeps its variable, since a chain of substitutions multiplies sizes. */
  private static final int LARGEST_QUOTIENT = 120;

  private Projection() {}

  /**
   * A simplified formula equivalent to {@code ∃ variables. body}. It still quantifies the variables
   * that no equation defines and that are not merely bounded.
   */
  public static Formula exists(Collection<Var> variables, Formula body) {
    Set<Var> bound = new LinkedHashSet<>(variables);
    Formula formula = Simplify.formula(body);
    while (true) {
      bound.retainAll(FreeVariables.of(formula));
      if (bound.isEmpty()) {
        return formula;
      }
      if (formula instanceof Formula.Or or) {
        return Simplify.formula(
            Formula.or(or.operands().stream().map(operand -> exists(bound, operand)).toList()));
      }
      Optional<Formula> next = step(bound, formula);
      if (next.isEmpty()) {
        return narrowed(bound, formula);
      }
      formula = Simplify.formula(next.get());
    }
  }

  private static Optional<Formula> step(Set<Var> bound, Formula formula) {
    Equations equations = new Equations(formula, bound::contains);
    if (equations.solvedAny()) {
      return Optional.of(equations.rest());
    }
    Optional<Formula> relaxed = withoutSlack(formula, bound);
    if (relaxed.isPresent()) {
      return relaxed;
    }
    for (Formula conjunct : Formula.conjuncts(formula)) {
      if (conjunct instanceof Formula.Compare c && c.rel() == Formula.Rel.EQ) {
        Optional<Formula> opened =
            c.left().sort() instanceof DataType ? destructure(c, bound) : Optional.empty();
        if (opened.isPresent()) {
          return Optional.of(replace(formula, c, opened.get()));
        }
        Optional<Formula> divided =
            c.left().sort() instanceof DataType ? Optional.empty() : divide(formula, c, bound);
        if (divided.isPresent()) {
          return divided;
        }
      }
    }
    return bound.stream()
        .flatMap(variable -> betweenBounds(formula, variable).stream())
        .findFirst();
  }

  /**
   * {@code ∃x. a ≤ x ∧ x ≤ b} is {@code a ≤ b}, and so for each pair of bounds. That is exact on
   * integers only because x has no factor. Empty if more is said of x, or the pairs are many.
   */
  private static Optional<Formula> betweenBounds(Formula conjunction, Var variable) {
    List<Formula> rest = new ArrayList<>();
    List<Linear> lower = new ArrayList<>();
    List<Linear> upper = new ArrayList<>();
    for (Formula conjunct : Formula.conjuncts(conjunction)) {
      if (!Subterms.any(conjunct, variable::equals)) {
        rest.add(conjunct);
        continue;
      }
      Optional<Linear> slack =
          conjunct instanceof Formula.Compare c && isLinearIn(c, variable)
              ? slack(c).filter(sum -> sum.coefficient(variable).abs().equals(BigInteger.ONE))
              : Optional.empty();
      if (slack.isEmpty()) {
        return Optional.empty();
      }
      (slack.get().coefficient(variable).signum() > 0 ? lower : upper).add(slack.get());
    }
    if (lower.size() * upper.size() > MOST_PAIRS) {
      return Optional.empty();
    }
    lower.forEach(a -> upper.forEach(b -> rest.add(a.plus(b).compare(Formula.Rel.GE))));
    return Optional.of(Formula.and(rest));
  }

  /** The sum that is at least zero just where an inequality holds. */
  private static Optional<Linear> slack(Formula.Compare c) {
    Linear difference = Linear.difference(c);
    Linear one = Linear.of(BigInteger.ONE);
    return switch (c.rel()) {
      case GE -> Optional.of(difference);
      case GT -> Optional.of(difference.minus(one));
      case LE -> Optional.of(difference.negate());
      case LT -> Optional.of(difference.negate().minus(one));
      case EQ, NE -> Optional.empty();
    };
  }

  private static Formula replace(Formula conjunction, Formula old, Formula replacement) {
    return Formula.and(
        Formula.conjuncts(conjunction).stream()
            .map(conjunct -> conjunct.equals(old) ? replacement : conjunct)
            .toList());
  }

  /** {@code t = C(a, b)} says that C built t, and that its fields are a and b. */
  private static Optional<Formula> destructure(Formula.Compare equation, Set<Var> bound) {
    boolean onLeft = equation.left() instanceof Term.Construct;
    Term whole = onLeft ? equation.right() : equation.left();
    if (!((onLeft ? equation.left() : equation.right()) instanceof Term.Construct pattern)
        || !Subterms.any(pattern, bound::contains)
        || Subterms.any(whole, bound::contains)) {
      return Optional.empty();
    }
    List<Formula> parts = new ArrayList<>(List.of(new Formula.Is(pattern.constructor(), whole)));
    for (int i = 0; i < pattern.fields().size(); i++) {
      parts.add(
          Formula.equal(pattern.fields().get(i), new Term.Select(pattern.constructor(), i, whole)));
    }
    return Optional.of(Formula.and(parts));
  }

  /**
   * {@code ∃x. k·x = t ∧ φ} is {@code t mod k = 0 ∧ φ[t div k / x]}, if t has no bound variable.
   */
  private static Optional<Formula> divide(
      Formula formula, Formula.Compare equation, Set<Var> bound) {
    Linear difference = Linear.difference(equation);
    List<Term> open =
        difference.coefficients().keySet().stream()
            .filter(term -> Subterms.any(term, bound::contains))
            .toList();
    if (open.size() != 1 || !(open.get(0) instanceof Var variable)) {
      return Optional.empty();
    }
    Linear signed =
        difference.coefficient(variable).signum() > 0 ? difference : difference.negate();
    BigInteger factor = signed.coefficient(variable);
    Linear dividend = Linear.of(variable).times(factor).minus(signed);
    Term divisor = new Term.Num(factor);
    Term quotient = Term.arith(Term.Op.DIV, dividend.toTerm(), divisor);
    if (Subterms.count(quotient) > LARGEST_QUOTIENT) {
      return Optional.empty();
    }
    List<Formula> parts = new ArrayList<>(List.of(divisible(dividend, factor)));
    for (Formula conjunct : Formula.conjuncts(formula)) {
      if (conjunct instanceof Formula.Compare c && isLinearIn(c, variable)) {
        Linear side = Linear.difference(c);
        parts.add(
            side.times(factor).minus(signed.times(side.coefficient(variable))).compare(c.rel()));
      } else {
        parts.add(Substitution.of(Map.of(variable, quotient)).apply(conjunct));
      }
    }
    return Optional.of(Formula.and(parts));
  }

  /** Says that a sum is a multiple of a positive number, as one would write it: x mod 2 = 1. */
  private static Formula divisible(Linear sum, BigInteger divisor) {
    Linear signed = sum.scale().signum() < 0 ? sum.negate() : sum;
    Term multiples = signed.minus(Linear.of(signed.constant())).toTerm();
    return Formula.equal(
        Term.arith(Term.Op.MOD, multiples, new Term.Num(divisor)),
        new Term.Num(signed.constant().negate().mod(divisor)));
  }

  private static boolean isLinearIn(Formula.Compare c, Var variable) {
    return !(c.left().sort() instanceof DataType)
        && Linear.difference(c).coefficients().keySet().stream()
            .allMatch(term -> term instanceof Var || !Subterms.any(term, variable::equals));
  }

  /**
   * The conjunction without what it says of those bound variables that can always be chosen to fit:
   * a large enough integer meets any lower bounds and disequalities. Empty if there is none.
   */
  private static Optional<Formula> withoutSlack(Formula conjunction, Set<Var> bound) {
    Set<Var> canRise = new HashSet<>(bound);
    Set<Var> canFall = new HashSet<>(bound);
    for (Formula conjunct : Formula.conjuncts(conjunction)) {
      if (conjunct instanceof Formula.Compare c
          && c.rel() != Formula.Rel.EQ
          && !(c.left().sort() instanceof DataType)) {
        Linear.difference(c)
            .coefficients()
            .forEach(
                (term, coefficient) -> {
                  boolean linear = term instanceof Var;
                  if (!linear || !c.rel().holds(coefficient.signum())) {
                    Subterms.forEach(term, canRise::remove);
                  }
                  if (!linear || !c.rel().holds(-coefficient.signum())) {
                    Subterms.forEach(term, canFall::remove);
                  }
                });
      } else {
        Subterms.forEach(conjunct, canRise::remove);
        Subterms.forEach(conjunct, canFall::remove);
      }
    }
    List<Formula> kept =
        Formula.conjuncts(conjunction).stream()
            .filter(
                conjunct ->
                    !Subterms.any(
                        conjunct,
                        term ->
                            term instanceof Var v && (canRise.contains(v) || canFall.contains(v))))
            .toList();
    return kept.size() == Formula.conjuncts(conjunction).size()
        ? Optional.empty()
        : Optional.of(Formula.and(kept));
  }

  /** Quantifies only the conjuncts that need it. */
  private static Formula narrowed(Set<Var> bound, Formula formula) {
    List<Formula> inside = new ArrayList<>();
    List<Formula> outside = new ArrayList<>();
    for (Formula conjunct : Formula.conjuncts(formula)) {
      (Subterms.any(conjunct, bound::contains) ? inside : outside).add(conjunct);
    }
    outside.add(
        inside.size() == 1 && inside.get(0) instanceof Formula.Or
            ? exists(bound, inside.get(0))
            : Formula.exists(List.copyOf(bound), Formula.and(inside)));
    return Formula.and(outside);
  }
}
