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
    Map<Term, BigInteger> multiples = new LinkedHashMap<>();
    return new Linear(multiples, collect(term, BigInteger.ONE, multiples));
  }

  /** The left side of a comparison of integers, less its right side. */
  public static Linear difference(Formula.Compare comparison) {
    return of(new Term.Arith(Term.Op.SUB, comparison.left(), comparison.right()));
  }

  /** Adds a multiple of a term to the others, but for its constant, which is returned. */
  private static BigInteger collect(Term term, BigInteger factor, Map<Term, BigInteger> multiples) {
    if (term instanceof Term.Num number) {
      return number.value().multiply(factor);
    }
    if (term instanceof Term.Arith a && (a.op() == Term.Op.ADD || a.op() == Term.Op.SUB)) {
      return collect(a.left(), factor, multiples)
          .add(collect(a.right(), a.op() == Term.Op.ADD ? factor : factor.negate(), multiples));
    }
    if (term instanceof Term.Arith a && a.op() == Term.Op.MUL) {
      Linear left = of(a.left());
      Linear right = of(a.right());
      if (left.isConstant() || right.isConstant()) {
        Linear product =
            (left.isConstant() ? right.times(left.constant) : left.times(right.constant))
                .times(factor);
        product.coefficients.forEach((part, coefficient) -> add(part, coefficient, multiples));
        return product.constant;
      }
    }
    add(term, factor, multiples);
    return BigInteger.ZERO;
  }

  private static void add(Term term, BigInteger coefficient, Map<Term, BigInteger> multiples) {
    BigInteger before = multiples.put(term, coefficient);
    if (before != null) {
      BigInteger sum = before.add(coefficient);
      if (sum.signum() == 0) {
        multiples.remove(term);
      } else {
        multiples.put(term, sum);
      }
    }
  }

  public boolean isConstant() {
    return coefficients.isEmpty();
  }

  public BigInteger coefficient(Term term) {
    return coefficients.getOrDefault(term, BigInteger.ZERO);
  }

  public Linear plus(Linear other) {
    Map<Term, BigInteger> sum = new LinkedHashMap<>(coefficients);
    other.coefficients.forEach((term, coefficient) -> add(term, coefficient, sum));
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
    BigInteger gcd = BigInteger.ZERO;
    for (BigInteger coefficient : coefficients.values()) {
      gcd = gcd.equals(BigInteger.ONE) ? gcd : gcd.gcd(coefficient);
    }
    return isConstant() || coefficient(Collections.min(coefficients.keySet(), ORDER)).signum() > 0
        ? gcd
        : gcd.negate();
  }

  /** The multiples alone, in lowest terms and with the first positive. It must have some. */
  public Linear direction() {
    BigInteger scale = scale();
    Linear multiples = new Linear(coefficients, BigInteger.ZERO);
    return scale.equals(BigInteger.ONE)
        ? multiples
        : multiples.map(coefficient -> coefficient.divide(scale));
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
    List<Term> terms = new ArrayList<>(coefficients.keySet());
    terms.sort(ORDER.reversed());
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
    Term sum = added.get(0);
    for (int i = 1; i < added.size(); i++) {
      sum = sum.plus(added.get(i));
    }
    for (Term term : taken) {
      sum = sum.minus(term);
    }
    return sum;
  }

  /** {@code this rel 0}, with the positive multiples on the left and the rest on the right. */
  public Formula compare(Formula.Rel rel) {
    Map<Term, BigInteger> left = new LinkedHashMap<>();
    Map<Term, BigInteger> right = new LinkedHashMap<>();
    for (Map.Entry<Term, BigInteger> multiple : coefficients.entrySet()) {
      (multiple.getValue().signum() > 0 ? left : right)
          .put(multiple.getKey(), multiple.getValue().abs());
    }
    return Formula.compare(
        rel,
        new Linear(left, BigInteger.ZERO).toTerm(),
        new Linear(right, constant.negate()).toTerm());
  }
}
