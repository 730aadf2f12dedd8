package org.hochc.eldarica.search;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The order in which CDCL decides propositions: those of the latest conflicts first
 * (move-to-front).
 */
final class Recency {
  private final int[] order;
  private int left;

  Recency(int propositions) {
    order = new int[propositions];
    Arrays.setAll(order, i -> i);
    left = propositions;
  }

  /** The next proposition, or -1 after the last. */
  int next() {
    return left == 0 ? -1 : order[--left];
  }

  /** Starts again, with these in front. */
  void restart(BitSet recent) {
    int[] moved = new int[recent.cardinality()];
    int count = 0;
    for (int i = 0; i < order.length; i++) {
      if (recent.get(order[i])) {
        moved[count++] = order[i];
      } else {
        order[i - count] = order[i];
      }
    }
    System.arraycopy(moved, 0, order, order.length - count, count);
    left = order.length;
  }
}
