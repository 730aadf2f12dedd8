package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.hochc.core.backend.Deadline;

/**
 * Shares the time among searches by restarting them with growing time limits. The one with the
 * smallest limit goes first, and each limit is several times the last. So small questions are
 * answered whatever the large ones take, and restarts waste only a fixed part of the time.
 */
final class RestartScheduler {
  private static final int GROWTH = 4;

  /** If there is time to spare, a turn is one part in so many of an equal share of it. */
  private static final int PART_OF_SHARE = 3;

  /**
   * A shortcut is worth only a brief first turn, since a search that does without it waits behind
   * it.
   */
  private static final Duration LONGEST_FOR_SHORTCUT = Duration.ofMillis(400);

  /** A search that can be started again. It may add others. */
  interface Search {
    /** Searches for one turn, and says whether a longer one might help. */
    boolean needsMore(Deadline turn);
  }

  private record Waiting(
      Search search,
      BooleanSupplier wanted,
      boolean shortcut,
      Duration next,
      Duration last,
      long arrival) {}

  private final Queue<Waiting> queue =
      new PriorityQueue<>(Comparator.comparing(Waiting::next).thenComparingLong(Waiting::arrival));
  private long arrivals;

  /**
   * Adds a search that is likely to need so much time, and is dropped once it is not {@code
   * wanted}.
   */
  void add(Duration estimate, BooleanSupplier wanted, Search search) {
    queue.add(new Waiting(search, wanted, false, estimate, Duration.ZERO, arrivals++));
  }

  /** Adds a search that another makes unnecessary, but that is much quicker if it succeeds. */
  void addShortcut(Duration estimate, BooleanSupplier wanted, Search search) {
    queue.add(new Waiting(search, wanted, true, estimate, Duration.ZERO, arrivals++));
  }

  /** Gives turns until the deadline, or until no search wants another. */
  void take(Deadline deadline) {
    while (!deadline.expired()) {
      queue.removeIf(
          each ->
              !each.wanted().getAsBoolean() || each.last().compareTo(deadline.remaining()) >= 0);
      if (queue.isEmpty()) {
        return;
      }
      Duration turn = lengthOf(queue.element(), deadline.remaining().dividedBy(queue.size()));
      Waiting first = queue.remove();
      if (first.search().needsMore(deadline.within(turn))) {
        queue.add(
            new Waiting(
                first.search(),
                first.wanted(),
                first.shortcut(),
                turn.multipliedBy(GROWTH),
                turn,
                arrivals++));
      }
    }
  }

  /**
   * A search takes its equal share at once if it is alone, or if it would have no turn after this
   * one.
   */
  private Duration lengthOf(Waiting first, Duration share) {
    boolean lastTurn =
        !first.last().isZero()
            && share.compareTo(first.last().multipliedBy(2)) >= 0
            && share.compareTo(first.next().multipliedBy(2)) <= 0;
    Duration spare = share.dividedBy(PART_OF_SHARE);
    return queue.size() == 1 || lastTurn
        ? share
        : Collections.max(
            List.of(
                first.next(),
                first.shortcut() ? Collections.min(List.of(spare, LONGEST_FOR_SHORTCUT)) : spare));
  }
}
