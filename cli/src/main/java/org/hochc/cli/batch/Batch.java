package org.hochc.cli.batch;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.hochc.api.Input;
import org.hochc.api.Report;
import org.hochc.cli.report.ProgressLine;
import org.hochc.cli.report.Tally;
import org.hochc.cli.report.Terminal;

/** Checks inputs, so many at a time, and reports them in the order given. */
public record Batch(Function<Input, Report> check, int jobs, Terminal terminal) {
  /** How many reports of each job may wait for an earlier, slower file. It bounds the heap. */
  private static final int AHEAD = 256;

  static final long POLL_MILLIS = 40;

  /** Hears each report, on the thread that runs the batch. */
  public interface Listener {
    void report(Report report) throws IOException;

    /** More for the progress line to say, which may change while a check runs. */
    default Optional<String> progress() {
      return Optional.empty();
    }

    /** Asked while a check runs. If so, it is cancelled, and the batch ends there. */
    default boolean wantsNoMore() throws InterruptedException {
      return false;
    }
  }

  /**
   * Runs the batch, and counts its reports in the tally.
   *
   * @throws IOException if standard output takes no more, as when a pipe is closed
   */
  public void run(List<Input> inputs, Tally tally, Listener listener)
      throws IOException, InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(jobs);
    try (ProgressLine progress = new ProgressLine(terminal, inputs.size())) {
      Queue<Future<Report>> started = new ArrayDeque<>();
      Iterator<Input> rest = inputs.iterator();
      for (Input next : inputs) {
        while (rest.hasNext() && started.size() < (long) jobs * AHEAD) {
          Input input = rest.next();
          started.add(pool.submit(() -> check.apply(input)));
        }
        Optional<Report> report =
            await(
                started.remove(),
                listener,
                () -> progress.show(tally.files(), next.name(), listener.progress()));
        if (report.isEmpty()) {
          break;
        }
        progress.erase();
        tally.add(report.get());
        listener.report(report.get());
        terminal.checkOutput();
      }
    } catch (ExecutionException e) {
      throw new IllegalStateException("a check ended without a verdict", e);
    } finally {
      pool.shutdownNow();
    }
  }

  private static Optional<Report> await(
      Future<Report> check, Listener listener, Runnable showProgress)
      throws ExecutionException, InterruptedException {
    while (true) {
      showProgress.run();
      try {
        return Optional.of(check.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
      } catch (TimeoutException stillRunning) {
        if (listener.wantsNoMore()) {
          return Optional.empty();
        }
      }
    }
  }
}
