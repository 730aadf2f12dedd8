package org.hochc.core.logic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * An integer term as a sum of multiples and a constant. What is multiplied is a variable, or a term
 * that is not linear, such as a product or a quotient. No coefficient is zero.
 */
public record Linear(Map<Term, BigInteger> coefficients, BigInteger constant) {
  /** Newest variable first, since results are made after the arguments they depend on. */
  private static final Comparator<Term> ORDER =
      (a, b) ->
          a instanceof Var x && b instanceof Var y
              ? Var.BY_AGE.compare(y, x)
              : Boolean.compare(a instanceof Var, b instanceof Var);

  public static Linear of(BigInteger constant) {
    return new Linear(Map.of(), constant);
  }

  public static Linear of(Term term) {
    if (term instanceof Term.Num number) {
      return of(number.value());
    }
    if (term instanceof Term.Arith a && a.op() != Term.Op.DIV && a.op() != Term.Op.MOD) {
      Linear left = of(a.left());
      Linear right = of(a.right());
      if (a.op() != Term.Op.MUL) {
        return a.op() == Term.Op.ADD ? left.plus(right) : left.minus(right);
      }
      if (left.isConstant() || right.isConstant()) {
        return left.isConstant() ? right.times(left.constant) : left.times(right.constant);
      }
    }
    return new Linear(Map.of(term, BigInteger.ONE), BigInteger.ZERO);
  }

  /** The left side of a comparison of integers, less its right side. */
  public static Linear difference(Formula.Compare comparison) {
    return of(comparison.left()).minus(of(comparison.right()));
  }

  public boolean isConstant() {
    return coefficients.isEmpty();
  }

  public BigInteger coefficient(Term term) {
    return coefficients.getOrDefault(term, BigInteger.ZERO);
  }

  public Linear plus(Linear other) {
    Map<Term, BigInteger> sum = new LinkedHashMap<>(coefficients);
    other.coefficients.forEach(
        (term, coefficient) -> sum.merge(term, coefficient, BigInteger::add));
    sum.values().removeIf(coefficient -> coefficient.signum() == 0);
    return new Linear(sum, constant.add(other.constant));
  }

  public Linear minus(Linear other) {
    return plus(other.negate());
  }

  public Linear negate() {
    return map(BigInteger::negate);
  }

  public Linear times(BigInteger factor) {
    return factor.signum() == 0 ? of(factor) : map(factor::multiply);
  }

  private Linear map(UnaryOperator<BigInteger> change) {
    Map<Term, BigInteger> changed = new LinkedHashMap<>();
    coefficients.forEach((term, coefficient) -> changed.put(term, change.apply(coefficient)));
    return new Linear(changed, change.apply(constant));
  }

  /** The factor by which the multiples differ from {@link #direction}; zero for a constant. */
  public BigInteger scale() {
    BigInteger gcd = coefficients.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
    return isConstant() || coefficient(Collections.min(coefficients.keySet(), ORDER)).signum() > 0
        ? gcd
        : gcd.negate();
  }

  /** The multiples alone, in lowest terms and with the first positive. It must have some. */
  public Linear direction() {
    BigInteger scale = scale();
    return new Linear(coefficients, BigInteger.ZERO).map(coefficient -> coefficient.divide(scale));
  }

  /** The term that a variable equals where this sum is zero, if that takes no division. */
  public Optional<Term> solveFor(Var variable) {
    BigInteger coefficient = coefficient(variable);
    if (!coefficient.abs().equals(BigInteger.ONE)) {
      return Optional.empty();
    }
    Term rest = of(variable).minus(times(coefficient)).toTerm();
    return FreeVariables.of(rest).contains(variable) ? Optional.empty() : Optional.of(rest);
  }

  /** The sum as one would write it: what is added before what is taken away. */
  public Term toTerm() {
    List<Term> terms = coefficients.keySet().stream().sorted(ORDER.reversed()).toList();
    List<Term> added = new ArrayList<>();
    List<Term> taken = new ArrayList<>();
    for (Term term : terms) {
      BigInteger coefficient = coefficient(term);
      BigInteger size = coefficient.abs();
      (coefficient.signum() > 0 ? added : taken)
          .add(size.equals(BigInteger.ONE) ? term : new Term.Num(size).times(term));
    }
    if (constant.signum() > 0 || added.isEmpty()) {
      added.add(new Term.Num(constant));
    } else if (constant.signum() < 0) {
      taken.add(new Term.Num(constant.negate()));
    }
    return taken.stream().reduce(added.stream().reduce(Term::plus).orElseThrow(), Term::minus);
  }

  /** {@code this rel 0}, with the positive multiples on the left and the rest on the right. */
  public Formula compare(Formula.Rel rel) {
    Map<Term, BigInteger> positive = new LinkedHashMap<>(coefficients);
    positive.values().removeIf(coefficient -> coefficient.signum() < 0);
    Linear left = new Linear(positive, BigInteger.ZERO);
    return Formula.compare(rel, left.toTerm(), left.minus(this).toTerm());
  }
}
