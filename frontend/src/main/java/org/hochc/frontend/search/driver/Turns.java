package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hochc.core.backend.Deadline;

/**
 * Shares the time among searches. Each has a short turn first, so that the easy ones are answered
 * whatever the hard ones take; those that ran out of time then share what is left.
 */
final class Turns {
  /** A search that can be started again with more time. It says whether it ran out of time. */
  interface Search {
    boolean needsMore(Deadline turn);
  }

  private static final Duration LEAST_TURN = Duration.ofMillis(200);

  /** The first search also loads the solvers. */
  private static final Duration FIRST_TURN = Duration.ofMillis(1500);

  private static final int FIRST_ROUND_SHARE = 3;

  private Turns() {}

  static void take(List<Search> searches, Deadline deadline) {
    Map<Search, Duration> had = new LinkedHashMap<>();
    searches.forEach(search -> had.put(search, Duration.ZERO));
    Duration least = FIRST_TURN;
    for (boolean first = true, tried = true; tried; first = false) {
      tried = false;
      List<Search> round = List.copyOf(had.keySet());
      for (int i = 0; i < round.size() && !deadline.expired(); i++) {
        Search search = round.get(i);
        long parts =
            first && round.size() > 1 ? (long) FIRST_ROUND_SHARE * round.size() : round.size() - i;
        Duration before = Objects.requireNonNull(had.get(search));
        Duration turn =
            Collections.max(
                List.of(deadline.remaining().dividedBy(parts), least, before.multipliedBy(2)));
        if (deadline.remaining().compareTo(before) > 0) {
          tried = true;
          least = LEAST_TURN;
          had.put(search, turn);
          if (!search.needsMore(deadline.within(turn))) {
            had.remove(search);
          }
        }
      }
    }
  }
}
