package org.hochc.frontend.search.induction;

import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.core.backend.Deadline;

/**
 * Limits each attempt by counting steps and not time, so that the search is the same on any
 * machine.
 */
final class Effort {
  private static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Spent() {
      super(null, null, false, false);
    }
  }

  private final Deadline deadline;
  private long spent;
  private long limit = Long.MAX_VALUE;

  Effort(Deadline deadline) {
    this.deadline = deadline;
  }

  void spend(int amount) {
    deadline.check();
    spent += amount;
    if (spent > limit) {
      throw new Spent();
    }
  }

  /** Ends the present attempt, unless it is still within some bound of its own. */
  void require(boolean bounded) {
    if (!bounded) {
      throw new Spent();
    }
  }

  /** The result of an attempt, unless it needs more than its allowance or than is left. */
  <T> Optional<T> within(long allowance, Supplier<Optional<T>> attempt) {
    long outer = limit;
    limit = Math.min(outer, spent + allowance);
    try {
      return attempt.get();
    } catch (Spent e) {
      return Optional.empty();
    } finally {
      limit = outer;
    }
  }
}
