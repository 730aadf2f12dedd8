package org.hochc.frontend.trusted.flow;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * What an evaluation may do.
 *
 * @param touched the regions that it reads or writes
 * @param allocations how often it may pass each site, where two stands for any number
 */
public record Effect(
    boolean fails,
    Set<Shape> touched,
    Set<Shape> written,
    Map<AllocationSite, Integer> allocations) {
  public static final Effect NONE = new Effect(false, Set.of(), Set.of(), Map.of());
  static final Effect FAILS = new Effect(true, Set.of(), Set.of(), Map.of());
  static final int MANY = 2;

  static Effect reading(Shape region) {
    return new Effect(false, Set.of(region), Set.of(), Map.of());
  }

  static Effect writing(Shape region) {
    return new Effect(false, Set.of(region), Set.of(region), Map.of());
  }

  static Effect allocating(AllocationSite site, int times) {
    return new Effect(false, Set.of(), Set.of(), Map.of(site, times));
  }

  /** The effect of doing both. */
  Effect then(Effect next) {
    return combine(next, (a, b) -> Math.min(MANY, a + b));
  }

  /** The effect of doing one or the other. */
  Effect or(Effect other) {
    return combine(other, Math::max);
  }

  private Effect combine(Effect other, BinaryOperator<Integer> count) {
    if (other.equals(NONE)) {
      return this;
    }
    Set<Shape> allTouched = new LinkedHashSet<>(touched);
    allTouched.addAll(other.touched);
    Set<Shape> allWritten = new LinkedHashSet<>(written);
    allWritten.addAll(other.written);
    Map<AllocationSite, Integer> counts = new LinkedHashMap<>(allocations);
    other.allocations.forEach((site, times) -> counts.merge(site, times, count));
    return new Effect(fails || other.fails, allTouched, allWritten, counts);
  }

  /** The regions that it reads, writes or allocates in. */
  public Set<Shape> regions() {
    Set<Shape> regions = new LinkedHashSet<>(touched);
    allocations.keySet().forEach(site -> regions.add(site.region()));
    return regions;
  }

  /** What is left for one who sees only some regions. */
  Effect within(Set<Shape> visible) {
    Effect seen = NONE.or(this);
    if (seen.equals(NONE)) {
      return seen;
    }
    seen.touched.retainAll(visible);
    seen.written.retainAll(visible);
    seen.allocations.keySet().removeIf(site -> !visible.contains(site.region()));
    return seen;
  }
}
