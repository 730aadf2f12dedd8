package org.hochc.core.search.guess;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Greedy set cover, by complements: it chooses few of some sets, given as words of bits, such that
 * no element is in all the chosen.
 */
final class Cover {
  private final long[][] sets;
  private final long[] universe;
  private final int[] sizes;

  /** No element of the universe is in all the sets. */
  Cover(long[][] sets, long[] universe) {
    this.sets = sets;
    this.universe = universe;
    this.sizes = Arrays.stream(sets).mapToInt(set -> common(set, universe)).toArray();
  }

  /**
   * The best of some greedy choices, which open with the smallest sets. Of two that are as short,
   * it is the one with the earlier sets.
   */
  BitSet shortest(int openings) {

    return IntStream.range(0, sets.length)
        .boxed()
        .sorted(Comparator.comparingInt(i -> sizes[i]))
        .limit(openings)
        .map(this::greedy)
        .min(Comparator.comparingInt(BitSet::cardinality).thenComparingInt(BitSet::length))
        .orElseGet(BitSet::new);
  }

  private BitSet greedy(int first) {
    BitSet chosen = new BitSet();
    chosen.set(first);
    for (long[] left = intersection(chosen); !isEmpty(left); left = intersection(chosen)) {
      chosen.set(smallestWithin(left));
    }
    // Each choice is dropped if the others suffice, or else traded for the largest that will do.
    for (int choice : chosen.stream().toArray()) {
      chosen.clear(choice);
      long[] left = intersection(chosen);
      if (!isEmpty(left)) {
        chosen.set(largestOutside(left));
      }
    }
    return chosen;
  }

  private int smallestWithin(long[] elements) {
    int best = 0;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < sets.length && least > 0; i++) {
      int size = common(sets[i], elements);
      if (size < least) {
        best = i;
        least = size;
      }
    }
    return best;
  }

  private int largestOutside(long[] elements) {
    int best = -1;
    for (int i = 0; i < sets.length; i++) {
      if ((best < 0 || sizes[i] > sizes[best]) && isDisjoint(sets[i], elements)) {
        best = i;
      }
    }
    return best;
  }

  private static boolean isDisjoint(long[] some, long[] others) {
    int word = 0;
    while (word < others.length && (some[word] & others[word]) == 0) {
      word++;
    }
    return word == others.length;
  }

  private long[] intersection(BitSet chosen) {
    long[] elements = universe.clone();
    for (int i = chosen.nextSetBit(0); i >= 0; i = chosen.nextSetBit(i + 1)) {
      for (int word = 0; word < elements.length; word++) {
        elements[word] &= sets[i][word];
      }
    }
    return elements;
  }

  private static boolean isEmpty(long[] elements) {
    return isDisjoint(elements, elements);
  }

  private static int common(long[] some, long[] others) {
    int count = 0;
    for (int word = 0; word < others.length; word++) {
      count += Long.bitCount(some[word] & others[word]);
    }
    return count;
  }
}
