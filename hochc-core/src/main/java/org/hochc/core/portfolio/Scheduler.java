package org.hochc.core.portfolio;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.hochc.core.backend.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Shares the cores among jobs, in turns that grow with the time spent. A job whose turn is over is
 * paused, not restarted, so no work is done twice.
 */
final class Scheduler<W> {
  private static final Duration SHORTEST_TURN = Duration.ofMillis(20);
  private static final Duration LONGEST_TURN = Duration.ofMillis(200);

  /** Most answers come from the first job within this time, and sooner if it is left alone. */
  private static final Duration HEAD_START = Duration.ofMillis(50);

  /** The first search of a process also loads the solvers, so all its delays are stretched. */
  private static final int COLD_PATIENCE = 8;

  private static final AtomicBoolean WARM = new AtomicBoolean();

  private final int cores;
  private final Consumer<Attempt> log;
  private final Deadline deadline;
  private final BlockingQueue<Runner.Ended<W>> endings = new LinkedBlockingQueue<>();
  private final List<Runner<W>> runners = new ArrayList<>();
  private final List<Outcome.Open<W>> failures = new ArrayList<>();
  private final int patience = WARM.getAndSet(true) ? 1 : COLD_PATIENCE;
  private final long start = System.nanoTime();
  private @Nullable RuntimeException fault;

  Scheduler(List<Job<W>> jobs, int cores, Consumer<Attempt> log, Deadline deadline) {
    this.cores = cores;
    this.log = log;
    this.deadline = deadline;
    jobs.forEach(job -> runners.add(new Runner<>(job, deadline, endings)));
  }

  /** The first definite outcome, if one comes before the deadline and the end of all jobs. */
  Optional<Outcome<W>> run() {
    try {
      while (!deadline.expired() && assignTurns()) {
        Runner.Ended<W> ended = endings.poll(turn().toNanos(), TimeUnit.NANOSECONDS);
        Optional<Outcome<W>> answer = ended == null ? Optional.empty() : take(ended);
        if (answer.isPresent()) {
          return answer;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      List.copyOf(runners).forEach(runner -> retire(runner, "stopped"));
    }
    // A fault in one search matters only if no other made up for it.
    if (fault != null) {
      throw fault;
    }
    return Optional.empty();
  }

  /** Why searches ended without an answer. */
  List<Outcome.Open<W>> failures() {
    return failures;
  }

  private boolean assignTurns() {
    runners.stream()
        .filter(runner -> !runner.job().wanted().getAsBoolean())
        .toList()
        .forEach(runner -> retire(runner, "no longer needed"));
    Map<Runner<W>, Double> debts = new HashMap<>();
    runners.forEach(runner -> debts.put(runner, runner.debt(patience)));
    int free = elapsed().compareTo(HEAD_START.multipliedBy(patience)) < 0 ? 1 : cores;
    List<Runner<W>> chosen =
        runners.stream()
            .sorted(Comparator.comparing(runner -> debts.getOrDefault(runner, 0.0)))
            .limit(free)
            .toList();
    runners.forEach(runner -> runner.setRunning(chosen.contains(runner)));
    return !runners.isEmpty();
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  private Duration turn() {
    Duration grown = Collections.max(List.of(SHORTEST_TURN, elapsed().dividedBy(12)));
    return Collections.min(List.of(grown, LONGEST_TURN, deadline.remaining()));
  }

  private Optional<Outcome<W>> take(Runner.Ended<W> ended) {
    Runner<W> runner = ended.runner();
    if (ended.result() instanceof Job.Finished<W> finished) {
      if (finished.outcome() instanceof Outcome.Open<W> open) {
        failures.add(open);
        retire(runner, open.detail());
      } else {
        retire(runner, finished.outcome() instanceof Outcome.Proved<W> ? "proved" : "refuted");
        return Optional.of(finished.outcome());
      }
    } else if (ended.result() instanceof Job.Fruitless<W> fruitless) {
      retire(runner, fruitless.why());
    } else if (ended.result() instanceof Job.Crashed<W> crashed) {
      fault = fault == null ? crashed.fault() : fault;
      retire(runner, "failed: " + crashed.fault());
    } else {
      runners.remove(runner);
    }
    return Optional.empty();
  }

  private void retire(Runner<W> runner, String result) {
    runner.stop();
    if (runners.remove(runner) && runner.started()) {
      log.accept(new Attempt(runner.job().name(), runner.used(), result));
    }
  }
}
