package org.hochc.core.portfolio;

import java.util.Set;
import java.util.function.Consumer;
import org.hochc.core.backend.Backend;

/** How to search. At most {@code cores} searches run at once; {@code log} hears of each. */
public record SearchOptions(
    Backend backend, Strategy strategy, Set<Technique> without, int cores, Consumer<Attempt> log) {
  /** The whole portfolio, on all cores. */
  public static SearchOptions of(Backend backend) {
    return new SearchOptions(
        backend,
        Strategy.AUTO,
        Set.of(),
        Runtime.getRuntime().availableProcessors(),
        attempt -> {});
  }
}
