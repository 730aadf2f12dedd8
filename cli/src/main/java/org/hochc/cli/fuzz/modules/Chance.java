package org.hochc.cli.fuzz.modules;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.hochc.cli.fuzz.table.GrammarRow;

/** The random choices and the fresh numbers for one module. */
final class Chance {
  private final SplittableRandom random;
  private final Set<Feature> favoured;
  private int numbers;

  Chance(long seed) {
    random = new SplittableRandom(seed).split();
    favoured = EnumSet.of(any(List.of(Feature.values())), any(List.of(Feature.values())));
  }

  boolean favours(Feature feature) {
    return favoured.contains(feature);
  }

  /** Whether to use a feature here; {@code percent} is the chance if it is not favoured. */
  boolean uses(Feature feature, int percent) {
    return percent(favours(feature) ? 85 : percent);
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

  GrammarRow weighted(List<GrammarRow> rows) {
    return GrammarRow.weighted(rows, random);
  }

  /** A number that has not been given before. */
  int fresh() {
    return ++numbers;
  }
}
