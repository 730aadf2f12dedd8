package org.hochc.core.logic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The literals that the simplifier assumes in one scope, on top of those of the enclosing scope.
 * Comparisons are kept as a range for each linear sum.
 */
final class Facts {
  private static final int MOST_HOLES_INHERITED = 16;

  private final @Nullable Facts outer;
  private final Map<Linear, Range> ranges = new LinkedHashMap<>();
  private final Set<Formula> others = new LinkedHashSet<>();

  Facts(@Nullable Facts outer) {
    this.outer = outer;
  }

  /** Assumes a literal, and tells whether the facts can still all hold. */
  boolean assume(Formula literal) {
    if (literal instanceof Formula.Bool known) {
      return known.value();
    }
    if (literal instanceof Formula.Compare c && c.left().sort().equals(Sort.INT)) {
      Linear difference = Linear.difference(c);
      if (difference.isConstant()) {
        return c.rel().holds(difference.constant().signum());
      }
      Linear direction = difference.direction();
      Range range =
          known(direction)
              .meet(Range.of(difference.scale(), c.rel(), difference.constant().negate()));
      ranges.put(direction, range);
      return !range.isEmpty();
    }
    if (!holds(literal)) {
      others.add(literal);
    }
    return !holds(Formula.not(literal));
  }

  /** What this scope adds to the enclosing one. */
  List<Formula> news() {
    List<Formula> literals = new ArrayList<>();
    ranges.forEach(
        (sum, range) ->
            literals.addAll(range.narrowing(sum, outer == null ? Range.ALL : outer.rangeOf(sum))));
    literals.addAll(others);
    return literals;
  }

  /** A long match would hand each scope the holes of all before it. Forgetting some is sound. */
  private Range known(Linear direction) {
    Range range = rangeOf(direction);
    return ranges.containsKey(direction) || range.holes().size() <= MOST_HOLES_INHERITED
        ? range
        : new Range(range.low(), range.high(), Set.of());
  }

  private Range rangeOf(Linear direction) {
    Range range = ranges.get(direction);
    return range != null ? range : outer == null ? Range.ALL : outer.rangeOf(direction);
  }

  private boolean holds(Formula literal) {
    return others.contains(literal) || (outer != null && outer.holds(literal));
  }
}
