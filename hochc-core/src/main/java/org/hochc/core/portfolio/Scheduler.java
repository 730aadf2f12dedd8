package org.hochc.core.portfolio;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hochc.core.backend.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Shares the cores among jobs by one rule: of those that are left, the k-th gets time in proportion
 * to 1/k, and starts once its share of the time reaches one time slice (a turn). A job whose turn
 * is over is paused, not restarted, so no work is done twice.
 */
final class Scheduler<W> {
  /**
   * A proof waits for so many preferred searches before it, since theirs would print other types.
   */
  private static final int AWAITED = 2;

  /** It waits until they have had so many turns. */
  private static final int AWAITED_TURNS = 6;

  /** The longest that cancelling, or a search that is no longer wanted, goes unnoticed. */
  private static final Duration LONGEST_WAIT = Duration.ofMillis(40);

  private final int cores;
  private final Supplier<Duration> turn;
  private final Consumer<Attempt> log;
  private final Deadline deadline;
  private final BlockingQueue<Runner.Ended<W>> endings = new LinkedBlockingQueue<>();
  private final List<Runner<W>> runners = new ArrayList<>();
  private final List<Runner<W>> retired = new ArrayList<>();
  private final List<Outcome.Open<W>> failures = new ArrayList<>();
  private final long start = System.nanoTime();
  private Optional<Outcome<W>> answer = Optional.empty();
  private @Nullable Attempt winner;
  private @Nullable RuntimeException fault;

  Scheduler(
      List<Job<W>> jobs,
      int cores,
      Supplier<Duration> turn,
      Consumer<Attempt> log,
      Deadline deadline) {
    this.cores = cores;
    this.turn = turn;
    this.log = log;
    this.deadline = deadline;
    add(jobs);
  }

  private void add(List<Job<W>> jobs) {
    jobs.forEach(job -> runners.add(new Runner<>(job, deadline, endings)));
  }

  /** A definite outcome, if one comes before the deadline and the end of all jobs. */
  Optional<Outcome<W>> run() {
    try {
      while (!deadline.expired() && assignTurns()) {
        Duration wait = Collections.min(List.of(turn.get(), LONGEST_WAIT, deadline.remaining()));
        Runner.Ended<W> ended = endings.poll(wait.toNanos(), TimeUnit.NANOSECONDS);
        if (ended != null) {
          take(ended);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      retire(runner -> true, "stopped");
      retired.forEach(Runner::abandon);
    }
    if (winner != null) {
      log.accept(winner);
    }
    // A fault in one search matters only if no other made up for it.
    if (answer.isEmpty() && fault != null) {
      throw fault;
    }
    return answer;
  }

  /** Why searches ended without an answer. */
  List<Outcome.Open<W>> failures() {
    return failures;
  }

  private boolean assignTurns() {
    long nanos = turn.get().toNanos();
    retire(runner -> !runner.job().wanted(), "no longer needed");
    if (answer.isPresent()) {
      retire(runner -> runner.used().toNanos() > AWAITED_TURNS * nanos, "stopped");
    }
    runners.forEach(runner -> runner.notePlace(nanos));
    runners.sort(Comparator.comparingInt(Runner::position));
    // Most answers come within the first turn, and sooner if the first search is left alone.
    List<Runner<W>> due = due(System.nanoTime() - start < nanos ? 1 : cores, nanos);
    long held = runners.stream().filter(r -> r.unpausable() && !due.contains(r)).count();
    List<Runner<W>> chosen = due.subList(0, (int) Math.max(0, Math.min(due.size(), cores - held)));
    runners.forEach(runner -> runner.setRunning(chosen.contains(runner)));
    return !runners.isEmpty();
  }

  /** So many runners, those that are furthest behind first. */
  private List<Runner<W>> due(int count, long turnNanos) {
    long[] debts = new long[runners.size()];
    for (int k = 0; k < debts.length; k++) {
      Runner<W> runner = runners.get(k);
      debts[k] = runner.job().finishing() ? 0 : (runner.used().toNanos() + turnNanos) * (k + 1);
    }
    return IntStream.range(0, debts.length)
        .boxed()
        .sorted(Comparator.comparingLong(k -> debts[k]))
        .limit(count)
        .map(runners::get)
        .toList();
  }

  private void take(Runner.Ended<W> ended) {
    Runner<W> runner = ended.runner();
    if (ended.result() instanceof Job.Finished<W> finished) {
      if (finished.outcome() instanceof Outcome.Open<W> open) {
        failures.add(open);
        retire(runner::equals, open.detail());
      } else if (answer.isEmpty() || runners.contains(runner)) {
        accept(runner, finished.outcome());
      }
    } else if (ended.result() instanceof Job.Continued<W> continued) {
      continued.open().ifPresent(failures::add);
      continued
          .open()
          .ifPresentOrElse(
              open -> retire(runner::equals, open.detail()), () -> runners.remove(runner));
      if (answer.isEmpty()) {
        add(continued.next());
      }
    } else if (ended.result() instanceof Job.Fruitless<W> fruitless) {
      retire(runner::equals, fruitless.why());
    } else if (ended.result() instanceof Job.Crashed<W> crashed) {
      fault = fault == null ? crashed.fault() : fault;
      retire(runner::equals, "failed: " + crashed.fault());
    } else {
      runners.remove(runner);
    }
  }

  private void accept(Runner<W> runner, Outcome<W> outcome) {
    boolean proved = outcome instanceof Outcome.Proved<W>;
    if (winner != null) {
      log.accept(new Attempt(winner.name(), winner.time(), "stopped"));
    }
    answer = Optional.of(outcome);
    winner = new Attempt(runner.job().name(), runner.used(), proved ? "proved" : "refuted");
    List<Runner<W>> awaited =
        runners.subList(0, proved ? Math.max(0, runners.indexOf(runner)) : 0).stream()
            .filter(earlier -> earlier.job().preferred())
            .limit(AWAITED)
            .toList();
    runner.stop();
    runners.remove(runner);
    retire(other -> !awaited.contains(other), "stopped");
  }

  private void retire(Predicate<Runner<W>> which, String result) {
    runners.removeIf(
        runner -> {
          boolean ends = which.test(runner);
          if (ends && runner.started()) {
            runner.stop();
            retired.add(runner);
            log.accept(new Attempt(runner.job().name(), runner.used(), result));
          }
          return ends;
        });
  }
}
