package org.hochc.cli.lsp;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Runs one check at a time, with all cores on it. The newest comes first: it interrupts the one
 * that is running, which starts again afterwards unless it is over.
 */
final class CheckQueue implements AutoCloseable {
  private final Deque<DocumentCheck> checks = new ArrayDeque<>();
  private final Consumer<DocumentCheck> runner;
  private final Thread worker = new Thread(this::work, "hochc-agenda");
  private long notBeforeNanos = System.nanoTime();
  private Optional<DocumentCheck> running = Optional.empty();
  private boolean closed;

  CheckQueue(Consumer<DocumentCheck> runner) {
    this.runner = runner;
    worker.setDaemon(true);
    worker.start();
  }

  /** Puts a check first, and starts it after a pause in which a newer one may take its place. */
  synchronized void add(DocumentCheck check, Duration pause) {
    checks.push(check);
    notBeforeNanos = System.nanoTime() + pause.toNanos();
    review();
  }

  /** Drops the checks that are over, and stops the running one unless it is still the first. */
  synchronized void review() {
    checks.removeIf(DocumentCheck::isOver);
    if (running.isPresent() && !running.get().equals(checks.peek())) {
      worker.interrupt();
    }
    notifyAll();
  }

  @Override
  public synchronized void close() {
    closed = true;
    worker.interrupt();
  }

  private void work() {
    for (Optional<DocumentCheck> check = next(); check.isPresent(); check = next()) {
      runner.accept(check.get());
    }
  }

  private synchronized Optional<DocumentCheck> next() {
    running = Optional.empty();
    // An interrupt that is still pending was meant for the check that has just ended.
    Thread.interrupted();
    try {
      while (!closed) {
        checks.removeIf(DocumentCheck::isOver);
        long pause = notBeforeNanos - System.nanoTime();
        if (checks.isEmpty()) {
          wait();
        } else if (pause > 0) {
          TimeUnit.NANOSECONDS.timedWait(this, pause);
        } else {
          running = Optional.of(checks.element());
          break;
        }
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
    return running;
  }
}
