package org.hochc.core.logic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The integers between two bounds, less some holes. A missing bound is infinite. */
public record Range(@Nullable BigInteger low, @Nullable BigInteger high, Set<BigInteger> holes) {
  static final Range ALL = new Range(null, null, Set.of());
  private static final Range NONE = new Range(BigInteger.ONE, BigInteger.ZERO, Set.of());

  /** The {@code x} for which {@code scale * x rel bound}; the scale is not zero. */
  public static Range of(BigInteger scale, Formula.Rel rel, BigInteger bound) {
    if (scale.signum() < 0) {
      return of(scale.negate(), rel.mirrored(), bound.negate());
    }
    BigInteger floor = Term.Op.DIV.apply(bound, scale);
    boolean exact = bound.mod(scale).signum() == 0;
    BigInteger next = floor.add(BigInteger.ONE);
    return switch (rel) {
      case EQ -> exact ? new Range(floor, floor, Set.of()) : NONE;
      case NE -> exact ? new Range(null, null, Set.of(floor)) : ALL;
      case LE -> new Range(null, floor, Set.of());
      case LT -> new Range(null, exact ? floor.subtract(BigInteger.ONE) : floor, Set.of());
      case GE -> new Range(exact ? floor : next, null, Set.of());
      case GT -> new Range(next, null, Set.of());
    };
  }

  boolean isEmpty() {
    return low != null && high != null && low.compareTo(high) > 0;
  }

  public Range meet(Range other) {
    BigInteger from = low == null ? other.low : other.low == null ? low : low.max(other.low);
    BigInteger to = high == null ? other.high : other.high == null ? high : high.min(other.high);
    if (holes.isEmpty() && other.holes.isEmpty()) {
      return new Range(from, to, holes);
    }
    Set<BigInteger> gaps = new TreeSet<>(holes);
    gaps.addAll(other.holes);
    while (from != null && gaps.contains(from)) {
      from = from.add(BigInteger.ONE);
    }
    while (to != null && gaps.contains(to)) {
      to = to.subtract(BigInteger.ONE);
    }
    Range hull = new Range(from, to, Set.of());
    gaps.removeIf(gap -> !hull.spans(gap));
    return new Range(from, to, gaps);
  }

  private boolean spans(BigInteger value) {
    return (low == null || low.compareTo(value) <= 0)
        && (high == null || high.compareTo(value) >= 0);
  }

  /** Comparisons that narrow a sum from a wider range to this one. */
  List<Formula> narrowing(Linear sum, Range wider) {
    if (low != null && low.equals(high)) {
      return equals(wider) ? List.of() : List.of(sum.minus(Linear.of(low)).compare(Formula.Rel.EQ));
    }
    List<Formula> comparisons = new ArrayList<>();
    if (low != null && !low.equals(wider.low)) {
      comparisons.add(
          low.equals(BigInteger.ONE)
              ? sum.compare(Formula.Rel.GT)
              : sum.minus(Linear.of(low)).compare(Formula.Rel.GE));
    }
    if (high != null && !high.equals(wider.high)) {
      comparisons.add(
          high.negate().equals(BigInteger.ONE)
              ? sum.compare(Formula.Rel.LT)
              : sum.minus(Linear.of(high)).compare(Formula.Rel.LE));
    }
    for (BigInteger hole : holes) {
      if (!wider.holes.contains(hole)) {
        comparisons.add(sum.minus(Linear.of(hole)).compare(Formula.Rel.NE));
      }
    }
    return comparisons;
  }

  /** The member that is nearest to a number, the greater of two; empty if there is none. */
  public Optional<BigInteger> nearest(BigInteger wish) {
    BigInteger above = low == null ? wish : wish.max(low);
    BigInteger start = high == null ? above : above.min(high);
    return IntStream.rangeClosed(0, holes.size())
        .mapToObj(BigInteger::valueOf)
        .flatMap(distance -> Stream.of(start.add(distance), start.subtract(distance)))
        .filter(value -> spans(value) && !holes.contains(value))
        .findFirst();
  }
}
