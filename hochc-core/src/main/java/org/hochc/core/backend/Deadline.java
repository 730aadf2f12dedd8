package org.hochc.core.backend;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The end of a piece of work: a time, or an earlier cancellation. Work calls {@link #check} often,
 * which is also where it waits while paused, so that searches can take turns without starting
 * again.
 */
public final class Deadline {
  /** Unwinds work whose deadline has come. */
  public static final class Expired extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public Expired() {
      super("out of time", null, false, false);
    }
  }

  private static final long PAUSED_POLL_MILLIS = 20;

  private final @Nullable Deadline parent;
  private final long endNanos;
  private volatile boolean cancelled;
  private volatile boolean paused;
  private final AtomicInteger unpausable = new AtomicInteger();

  private Deadline(@Nullable Deadline parent, Duration limit) {
    this.parent = parent;
    this.endNanos = System.nanoTime() + limit.toNanos();
  }

  public static Deadline after(Duration limit) {
    return new Deadline(null, limit);
  }

  /** A deadline that comes after the limit or with this one, and is paused with this one. */
  public Deadline within(Duration limit) {
    Duration left = remaining();
    return new Deadline(this, limit.compareTo(left) < 0 ? limit : left);
  }

  /** A deadline that follows this one, and can also be cancelled or paused alone. */
  public Deadline child() {
    return new Deadline(this, remaining());
  }

  public Duration remaining() {
    return Duration.ofNanos(Math.max(0, endNanos - System.nanoTime()));
  }

  public boolean expired() {
    return System.nanoTime() - endNanos >= 0 || isCancelled();
  }

  private boolean isCancelled() {
    return cancelled || (parent != null && parent.isCancelled());
  }

  public synchronized void cancel() {
    cancelled = true;
    notifyAll();
  }

  /** Whether {@link #check} would wait. */
  public boolean paused() {
    return paused || (parent != null && parent.paused());
  }

  public synchronized void setPaused(boolean value) {
    paused = value;
    notifyAll();
  }

  /**
   * Returns when the work may go on.
   *
   * @throws Expired if the deadline has come
   */
  public void check() {
    for (Deadline level = this; level != null; level = level.parent) {
      if (level.paused) {
        level.awaitTurn(this);
      }
    }
    if (expired()) {
      throw new Expired();
    }
  }

  /**
   * Waits for the turn, and then does work that will not call {@link #check}. Whoever shares out
   * turns can see from {@link #pausable} that it still takes up a core.
   */
  public <T> T withoutPause(Supplier<T> work) {
    check();
    for (Deadline level = this; level != null; level = level.parent) {
      level.unpausable.incrementAndGet();
    }
    try {
      return work.get();
    } finally {
      for (Deadline level = this; level != null; level = level.parent) {
        level.unpausable.decrementAndGet();
      }
    }
  }

  /** Whether the work under this deadline would soon wait if it were paused. */
  public boolean pausable() {
    return unpausable.get() == 0;
  }

  private synchronized void awaitTurn(Deadline waiter) {
    try {
      while (paused && !waiter.expired()) {
        wait(PAUSED_POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Expired();
    }
  }
}
