package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Term;

/**
 * The affine equalities that hold of a set of points. A row has a coefficient for each coordinate,
 * then a constant, and says that the sum is zero.
 */
final class AffineHull {
  private final int size;
  private List<BigInteger[]> rows = new ArrayList<>();

  /** The hull of no points, where every equality holds. */
  AffineHull(int size) {
    this.size = size;
    for (int i = 0; i <= size; i++) {
      BigInteger[] row = new BigInteger[size + 1];
      Arrays.fill(row, BigInteger.ZERO);
      row[i] = BigInteger.ONE;
      rows.add(row);
    }
  }

  /** Adds a point, and tells whether that broke an equality. */
  boolean add(BigInteger[] point) {
    BigInteger[] broken = null;
    BigInteger excess = BigInteger.ZERO;
    List<BigInteger[]> kept = new ArrayList<>();
    for (BigInteger[] row : rows) {
      BigInteger value = valueAt(row, point);
      if (value.signum() == 0) {
        kept.add(row);
      } else if (broken == null) {
        broken = row;
        excess = value;
      } else {
        kept.add(combine(excess, row, value.negate(), broken));
      }
    }
    rows = kept;
    return broken != null;
  }

  /** The equalities in reduced form, each under the last coordinate that it mentions. */
  Map<Integer, BigInteger[]> solved() {
    List<BigInteger[]> rest = new ArrayList<>(rows);
    Map<Integer, BigInteger[]> solved = new TreeMap<>();
    for (int column = size - 1; column >= 0; column--) {
      int pivot = column;
      OptionalInt found =
          IntStream.range(0, rest.size()).filter(i -> rest.get(i)[pivot].signum() != 0).findFirst();
      if (found.isPresent()) {
        BigInteger[] row = rest.remove(found.getAsInt());
        rest.replaceAll(other -> eliminate(other, row, pivot));
        solved.replaceAll((key, other) -> eliminate(other, row, pivot));
        solved.put(pivot, row);
      }
    }
    return solved;
  }

  /** A positive multiple of a row, plus the multiple of an equality that clears one coordinate. */
  static BigInteger[] eliminate(BigInteger[] row, BigInteger[] equality, int column) {
    if (row[column].signum() == 0) {
      return row;
    }
    return combine(
        equality[column].abs(),
        row,
        equality[column].signum() > 0 ? row[column].negate() : row[column],
        equality);
  }

  /** The sum that a row stands for. */
  static Linear sum(BigInteger[] row, List<Term> coordinates) {
    Linear sum = Linear.of(row[coordinates.size()]);
    for (int i = 0; i < coordinates.size(); i++) {
      if (row[i].signum() != 0) {
        sum = sum.plus(Linear.of(coordinates.get(i)).times(row[i]));
      }
    }
    return sum;
  }

  private static BigInteger valueAt(BigInteger[] row, BigInteger[] point) {
    BigInteger value = row[point.length];
    for (int i = 0; i < point.length; i++) {
      if (row[i].signum() != 0) {
        value = value.add(row[i].multiply(point[i]));
      }
    }
    return value;
  }

  private static BigInteger[] combine(BigInteger a, BigInteger[] x, BigInteger b, BigInteger[] y) {
    BigInteger[] row = new BigInteger[x.length];
    Arrays.setAll(row, i -> a.multiply(x[i]).add(b.multiply(y[i])));
    BigInteger gcd = Arrays.stream(row).reduce(BigInteger.ZERO, BigInteger::gcd);
    if (gcd.compareTo(BigInteger.ONE) > 0) {
      Arrays.setAll(row, i -> row[i].divide(gcd));
    }
    return row;
  }
}
