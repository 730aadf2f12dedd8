package org.hochc.eldarica.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hochc.eldarica.trusted.prover.Circuit;
import org.hochc.eldarica.trusted.prover.LinearProof;
import org.hochc.eldarica.trusted.prover.Row;
import org.jspecify.annotations.Nullable;

/**
 * Inequalities that literals assume, and integers that satisfy them.
 *
 * <p>The variables get values in order, each between the bounds that those before it leave. Where a
 * lower bound passes an upper one, the two are added so that the variable cancels, and the earlier
 * variables are moved to mend that sum. This is conflict resolution, a lazy form of Fourier-Motzkin
 * elimination.
 */
final class VariableBounds {
  /** Neither values nor a contradiction were found. */
  static final class Stuck extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Stuck() {
      super(null, null, false, false);
    }
  }

  /** An inequality, and the literals that it follows from, in rising order. */
  private static final class Bound {
    final Row row;
    final int[] literals;
    final LinearProof proof;

    Bound(Row row, int[] literals, LinearProof proof) {
      this.proof = proof;
      this.row = row;
      this.literals = literals;
    }
  }

  /** For each variable, the inequalities in which it is the last. */
  private final List<List<Bound>> byVariable = new ArrayList<>();

  private final List<Bound> trail = new ArrayList<>();
  private final long[] values;

  /** The variables before this one are within their bounds. */
  private int settled;

  private long stepsLeft;

  VariableBounds(int variables, long steps) {
    values = new long[variables];
    stepsLeft = steps;
    for (int i = 0; i < variables; i++) {
      byVariable.add(new ArrayList<>());
    }
  }

  long[] values() {
    return values;
  }

  int size() {
    return trail.size();
  }

  /** Forgets all but the first inequalities. */
  void truncate(int size) {
    while (trail.size() > size) {
      List<Bound> own = byVariable.get(trail.remove(trail.size() - 1).row.last());
      own.remove(own.size() - 1);
    }
  }

  /** The row is not constant. */
  void assume(Row row, int literal) {
    add(new Bound(row, new int[] {literal}, new LinearProof.Meaning(literal)));
  }

  private void add(Bound bound) {
    int variable = bound.row.last();
    byVariable.get(variable).add(bound);
    trail.add(bound);
    if (variable < settled && bound.row.at(values) < 0) {
      settled = variable;
    }
  }

  /**
   * A clause that denies some of the literals; or null, and then the values satisfy all that is
   * assumed.
   *
   * @throws Stuck if the steps run out, or bounds leave room only for a fraction
   */
  @Nullable Clause contradiction() {
    while (settled < values.length) {
      Bound broken = settle(settled);
      if (broken == null) {
        settled++;
      } else if (broken.row.at(values) >= 0 || stepsLeft < 0) {
        throw new Stuck();
      } else if (broken.row.isConstant()) {
        return new Clause(Circuit.negations(broken.literals), broken.proof);
      } else {
        add(broken);
      }
    }
    return null;
  }

  /** Moves a variable within its bounds, or else returns the sum of two that cross. */
  private @Nullable Bound settle(int variable) {
    Bound lower = null;
    Bound upper = null;
    long least = Long.MIN_VALUE;
    long most = Long.MAX_VALUE;
    List<Bound> own = byVariable.get(variable);
    stepsLeft -= 1 + own.size();
    for (int i = 0; i < own.size(); i++) {
      Row row = own.get(i).row;
      long room = Math.floorDiv(row.restAt(values), Math.absExact(row.lastFactor()));
      if (row.lastFactor() > 0 && Math.negateExact(room) > least) {
        lower = own.get(i);
        least = -room;
      } else if (row.lastFactor() < 0 && room < most) {
        upper = own.get(i);
        most = room;
      }
    }
    if (lower == null || upper == null || least <= most) {
      values[variable] = Math.max(least, Math.min(most, values[variable]));
      return null;
    }
    long ofLower = -upper.row.lastFactor();
    long ofUpper = lower.row.lastFactor();
    return new Bound(
        Row.combine(ofLower, lower.row, ofUpper, upper.row).tightened(),
        union(lower.literals, upper.literals),
        new LinearProof.Sum(ofLower, lower.proof, ofUpper, upper.proof));
  }

  private static int[] union(int[] some, int[] others) {
    int[] union = new int[some.length + others.length];
    int size = 0;
    for (int i = 0, j = 0; i < some.length || j < others.length; size++) {
      int one = i < some.length ? some[i] : Integer.MAX_VALUE;
      int other = j < others.length ? others[j] : Integer.MAX_VALUE;
      union[size] = Math.min(one, other);
      i += one <= other ? 1 : 0;
      j += other <= one ? 1 : 0;
    }
    return Arrays.copyOf(union, size);
  }
}
