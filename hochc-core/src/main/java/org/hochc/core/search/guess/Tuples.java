package org.hochc.core.search.guess;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A growing set of tuples of small numbers, to be looked up by any of their positions. */
final class Tuples {
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  /** The tuples by a hash of their values at some positions. A rare collision only adds samples. */
  static final class Index {
    private final int[] positions;
    private final Map<Long, List<long[]>> buckets = new HashMap<>();

    private Index(int[] positions) {
      this.positions = positions;
    }

    /** The tuples that have, at the index's positions, what some slots of an array have. */
    List<long[]> matching(long[] values, int[] slots) {
      return buckets.getOrDefault(hash(values, slots), List.of());
    }

    private void add(long[] tuple) {
      buckets.computeIfAbsent(hash(tuple, positions), key -> new ArrayList<>(1)).add(tuple);
    }
  }

  private final List<long[]> all = new ArrayList<>();
  private final Map<List<Integer>, Index> indices = new HashMap<>();
  private final Index whole;

  Tuples(int arity) {
    whole = index(IntStream.range(0, arity).boxed().toList());
  }

  private static long hash(long[] values, int[] slots) {
    long hash = 0;
    for (int slot : slots) {
      hash = Long.rotateLeft((hash + values[slot] + 1) * MIXER, Integer.SIZE - 1);
    }
    return hash;
  }

  /** In the order in which they were added. */
  List<long[]> all() {
    return all;
  }

  boolean contains(long[] values, int[] slots) {
    return !whole.matching(values, slots).isEmpty();
  }

  /** Adds a tuple that is not there yet. */
  void add(long[] tuple) {
    all.add(tuple);
    indices.values().forEach(index -> index.add(tuple));
  }

  Index index(List<Integer> positions) {
    return indices.computeIfAbsent(
        positions,
        key -> {
          Index index = new Index(key.stream().mapToInt(i -> i).toArray());
          all.forEach(index::add);
          return index;
        });
  }
}
