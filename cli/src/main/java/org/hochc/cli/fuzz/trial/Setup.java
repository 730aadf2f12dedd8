package org.hochc.cli.fuzz.trial;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.hochc.core.backend.Backend;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;

/**
 * What the checks run on.
 *
 * @param backends the solvers to compare, of which the first is the one to use otherwise
 * @param timeout the time for each search
 */
public record Setup(List<Backend> backends, Duration timeout) {
  public SearchOptions search(Backend backend, Strategy strategy) {
    return new SearchOptions(backend, strategy, Set.of(), 1, attempt -> {});
  }

  /** The search that a user gets by default, on one thread. */
  public SearchOptions search() {
    return search(backend(), Strategy.AUTO);
  }

  public Backend backend() {
    return backends.get(0);
  }
}
