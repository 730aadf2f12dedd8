package org.hochc.eldarica.trusted.prover;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Formula.Rel;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Term;

/** The claim that {@code left * right = value}, and linear formulas that follow from it. */
record Product(Linear left, Linear right, Linear value) {
  private static final Linear ONE = Linear.of(BigInteger.ONE);

  Product swapped() {
    return new Product(right, left, value);
  }

  /** The claims to compare others with: it either way round, and with either factor doubled. */
  List<Product> forms() {
    return Stream.of(this, doubled(), swapped().doubled())
        .flatMap(form -> Stream.of(form, form.swapped()))
        .toList();
  }

  private Product doubled() {
    return new Product(left.plus(left), right, value.plus(value));
  }

  /** The same claim, as one about {@code (left - a) * (right - b)}. */
  Product around(BigInteger a, BigInteger b) {
    Linear u = left.minus(Linear.of(a));
    return new Product(u, right.minus(Linear.of(b)), value.minus(right.times(a)).minus(u.times(b)));
  }

  /** It is zero if a factor is; else it has their signs, and {@code |uv| >= |u| + |v| - 1}. */
  Formula bounds() {
    Product across = new Product(left.negate(), right, value.negate());
    return Formula.and(
        Formula.implies(
            Formula.or(left.compare(Rel.EQ), right.compare(Rel.EQ)), value.compare(Rel.EQ)),
        growth(),
        opposite().growth(),
        across.growth(),
        across.opposite().growth());
  }

  /** If a number divides the left factor, it divides the product. */
  Formula divisibility(BigInteger divisor) {
    return Formula.implies(divides(divisor, left), divides(divisor, value));
  }

  private static Formula divides(BigInteger divisor, Linear sum) {
    return Formula.equal(Term.arith(Term.Op.MOD, sum.toTerm(), new Term.Num(divisor)), Term.of(0));
  }

  private Product opposite() {
    return new Product(left.negate(), right.negate(), value);
  }

  private Formula growth() {
    return Formula.implies(
        Formula.and(left.compare(Rel.GT), right.compare(Rel.GT)),
        value.minus(left).minus(right).plus(ONE).compare(Rel.GE));
  }

  /** Where two products have the same right factor, their difference is a product too. */
  Formula monotonicity(Product other) {
    return Formula.implies(
        right.minus(other.right).compare(Rel.EQ),
        new Product(left.minus(other.left), right, value.minus(other.value)).bounds());
  }

  /**
   * Where its factors are those of another plus {@code a} and {@code b}, it is linear in that one.
   */
  Formula shift(Product other, BigInteger a, BigInteger b) {
    Product moved = around(a, b);
    return Formula.implies(
        Formula.and(
            moved.left.minus(other.left).compare(Rel.EQ),
            moved.right.minus(other.right).compare(Rel.EQ)),
        moved.value.minus(other.value).compare(Rel.EQ));
  }
}
