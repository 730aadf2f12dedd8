package org.hochc.cli.fuzz.modules;

import java.util.List;
import java.util.SplittableRandom;
import org.hochc.cli.fuzz.table.Row;

/** The random choices and the fresh numbers for one module. */
final class Chance {
  private final SplittableRandom random;
  private int numbers;

  Chance(long seed) {
    random = new SplittableRandom(seed).split();
  }

  boolean percent(int percent) {
    return random.nextInt(100) < percent;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  <T> T any(List<T> items) {
    return items.get(below(items.size()));
  }

  /** One of the items, more often a late one. */
  <T> T late(List<T> items) {
    return items.get(Math.max(below(items.size()), below(items.size())));
  }

  Row weighted(List<Row> rows) {
    return Row.weighted(rows, random);
  }

  /** A number that has not been given before. */
  int fresh() {
    return ++numbers;
  }
}
