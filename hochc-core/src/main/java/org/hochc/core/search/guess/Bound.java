package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.jspecify.annotations.Nullable;

/**
 * A guessed lower bound on one linear sum, with widening: a bound that points keep breaking falls
 * to a threshold, and is then dropped.
 */
final class Bound {
  /** After this many rounds a broken bound falls to a threshold, not just to the point. */
  private static final int EXACT_ROUNDS = 2;

  private static final int MAX_ROUNDS = 5;

  private final Space.Direction direction;
  private final BigInteger first;
  private BigInteger stride = BigInteger.ZERO;
  private @Nullable BigInteger least;
  private int support;
  private int rounds;
  private boolean broken = true;

  Bound(Space.Direction direction, BigInteger[] point) {
    this.direction = direction;
    this.first = direction.at(point);
    this.least = first;
  }

  void add(BigInteger[] point) {
    if (least == null && stride.equals(BigInteger.ONE)) {
      return;
    }
    BigInteger value = direction.at(point);
    stride = stride.equals(BigInteger.ONE) ? stride : stride.gcd(value.subtract(first));
    int order = least == null ? 1 : value.compareTo(least);
    if (order < 0) {
      least = value;
      support = 1;
      broken = true;
    } else if (order == 0) {
      support++;
    }
  }

  /**
   * Ends a round of points.
   *
   * @param counts whether the round counts against a bound that it broke
   * @param wellSampled whether there are so many points that a true bound would be met twice
   * @param familiar the numbers that are likely bounds even if they are met only once
   */
  void settle(boolean counts, boolean wellSampled, Predicate<BigInteger> familiar) {
    if (broken && least != null) {
      rounds += counts ? 1 : 0;
      if (rounds > MAX_ROUNDS) {
        least = null;
      } else if (rounds > EXACT_ROUNDS || (wellSampled && support < 2 && !familiar.test(least))) {
        least = direction.threshold(least).orElse(null);
      }
    }
    broken = false;
  }

  /** The row that is at least zero, unless the bound has been given up. */
  Optional<BigInteger[]> row(int size) {
    return Optional.ofNullable(least).map(value -> direction.less(value, size));
  }

  Space.Direction direction() {
    return direction;
  }

  /**
   * All points agree in this direction modulo the stride, which is zero if they are equal in it.
   */
  BigInteger stride() {
    return stride;
  }

  Formula congruence(List<Term> coordinates) {
    Term sum =
        AffineHull.sum(direction.less(BigInteger.ZERO, coordinates.size()), coordinates).toTerm();
    return Formula.equal(
        Term.arith(Term.Op.MOD, sum, new Term.Num(stride)), new Term.Num(first.mod(stride)));
  }
}
