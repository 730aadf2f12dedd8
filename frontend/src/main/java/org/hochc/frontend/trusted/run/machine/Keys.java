package org.hochc.frontend.trusted.run.machine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Looks inside the keys of tables, maps and sets. It remembers what each mutable key of a hash
 * table held when it was first added.
 */
final class Keys {
  private final IdentityHashMap<Value, List<Value>> added = new IdentityHashMap<>();
  private final Meter meter;

  Keys(Meter meter) {
    this.meter = meter;
  }

  /** Whether a key has held the same each time that it was asked about. */
  boolean isIntact(Value key) {
    List<Value> now = parts(key);
    boolean intact = added.computeIfAbsent(key, first -> kept(now)).equals(now);
    if (!intact) {
      added.put(key, List.of());
    }
    return intact;
  }

  /** Whether a key holds neither -0.0 nor a nan. */
  boolean isCanonical(Value key) {
    return parts(key).stream()
        .noneMatch(
            part ->
                part instanceof Value.Real real
                    && (Double.isNaN(real.value()) || Double.compare(real.value(), -0.0) == 0));
  }

  private List<Value> kept(List<Value> parts) {
    meter.allocate(parts.size());
    return parts;
  }

  /** All that can be reached from a value. Those that have parts equal only themselves. */
  private List<Value> parts(Value key) {
    List<Value> parts = new ArrayList<>();
    Set<Value> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Value> pending = new ArrayDeque<>(List.of(key));
    while (!pending.isEmpty()) {
      meter.spend(1);
      Value next = pending.pop();
      parts.add(next);
      if (seen.add(next)) {
        pending.addAll(inside(next));
      }
    }
    return parts;
  }

  private static List<Value> inside(Value value) {
    return switch (value.kind()) {
      case BLOCK -> Arrays.asList(((Value.Block) value).fields);
      case CELL -> List.of(((Value.Cell) value).content);
      case ARRAY -> Arrays.asList(((Value.Array) value).elements);
      case INT, REAL, TEXT, OPEN, CLOSURE, PARTIAL, FOREIGN -> List.of();
    };
  }
}
