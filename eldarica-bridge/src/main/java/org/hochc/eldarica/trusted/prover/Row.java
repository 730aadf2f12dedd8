package org.hochc.eldarica.trusted.prover;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A sum of multiples of numbered variables, and a constant. As a constraint, it says that the sum
 * is at least zero. Every operation throws {@link ArithmeticException} rather than overflow.
 */
public final class Row {
  private static final Row ZERO = of(0);

  /** In rising order. */
  private final int[] variables;

  /** None is zero. */
  private final long[] factors;

  private final long constant;

  private Row(int[] variables, long[] factors, long constant) {
    this.variables = variables;
    this.factors = factors;
    this.constant = constant;
  }

  static Row of(long constant) {
    return new Row(new int[0], new long[0], constant);
  }

  static Row variable(int number) {
    return new Row(new int[] {number}, new long[] {1}, 0);
  }

  /** {@code a·x + b·y}. */
  public static Row combine(long a, Row x, long b, Row y) {
    int[] variables = new int[x.variables.length + y.variables.length];
    long[] factors = new long[variables.length];
    int size = 0;
    for (int i = 0, j = 0; i < x.variables.length || j < y.variables.length; ) {
      int ofX = i < x.variables.length ? x.variables[i] : Integer.MAX_VALUE;
      int ofY = j < y.variables.length ? y.variables[j] : Integer.MAX_VALUE;
      variables[size] = Math.min(ofX, ofY);
      factors[size] =
          Math.addExact(
              ofX <= ofY ? Math.multiplyExact(a, x.factors[i++]) : 0,
              ofY <= ofX ? Math.multiplyExact(b, y.factors[j++]) : 0);
      size += factors[size] == 0 ? 0 : 1;
    }
    return new Row(
        Arrays.copyOf(variables, size),
        Arrays.copyOf(factors, size),
        Math.addExact(Math.multiplyExact(a, x.constant), Math.multiplyExact(b, y.constant)));
  }

  Row minus(Row other) {
    return combine(1, this, -1, other);
  }

  Row times(long factor) {
    return combine(factor, this, 0, ZERO);
  }

  Row plus(long number) {
    return new Row(variables, factors, Math.addExact(constant, number));
  }

  /** The same constraint on integers, in lowest terms: {@code 2x ≥ 1} becomes {@code x ≥ 1}. */
  public Row tightened() {
    long divisor = 0;
    for (int i = 0; i < factors.length && divisor != 1; i++) {
      for (long rest = Math.absExact(factors[i]); rest != 0; ) {
        long next = divisor % rest;
        divisor = rest;
        rest = next;
      }
    }
    if (divisor <= 1) {
      return this;
    }
    long[] divided = new long[factors.length];
    for (int i = 0; i < factors.length; i++) {
      divided[i] = factors[i] / divisor;
    }
    return new Row(variables, divided, Math.floorDiv(constant, divisor));
  }

  /** The constraint that holds of just those integers of which this one does not. */
  Row negation() {
    return times(-1).plus(-1);
  }

  public boolean isConstant() {
    return variables.length == 0;
  }

  long constant() {
    return constant;
  }

  /** The variable with the highest number. */
  public int last() {
    return variables[variables.length - 1];
  }

  public long lastFactor() {
    return factors[factors.length - 1];
  }

  public long at(long[] values) {
    return sum(values, variables.length);
  }

  /** The value without the last variable's part. */
  public long restAt(long[] values) {
    return sum(values, variables.length - 1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Row row
        && constant == row.constant
        && Arrays.equals(variables, row.variables)
        && Arrays.equals(factors, row.factors);
  }

  @Override
  public int hashCode() {
    return (Arrays.hashCode(variables) * 8191 + Arrays.hashCode(factors)) * 127
        + Long.hashCode(constant);
  }

  private long sum(long[] values, int count) {
    long sum = constant;
    for (int i = 0; i < count; i++) {
      sum = Math.addExact(sum, Math.multiplyExact(factors[i], values[variables[i]]));
    }
    return sum;
  }
}
