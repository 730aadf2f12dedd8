package org.hochc.cli.batch;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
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

  /** Hears each report, on the thread that runs the batch. */
  public interface Listener {
    void report(Report report) throws IOException;
  }

  /**
   * Runs the batch.
   *
   * @throws IOException if standard output takes no more, as when a pipe is closed
   */
  public Tally run(List<Input> inputs, Listener listener) throws IOException, InterruptedException {
    Tally tally = new Tally();
    ExecutorService pool = Executors.newFixedThreadPool(jobs);
    try (ProgressLine progress = new ProgressLine(terminal, inputs.size())) {
      Queue<Future<Report>> started = new ArrayDeque<>();
      Iterator<Input> rest = inputs.iterator();
      for (Input next : inputs) {
        while (rest.hasNext() && started.size() < (long) jobs * AHEAD) {
          Input input = rest.next();
          started.add(pool.submit(() -> check.apply(input)));
        }
        progress.show(tally.files(), next.name());
        Report report = started.remove().get();
        progress.erase();
        tally.add(report);
        listener.report(report);
        terminal.checkOutput();
      }
    } catch (ExecutionException e) {
      throw new IllegalStateException("a check ended without a verdict", e);
    } finally {
      pool.shutdownNow();
    }
    return tally;
  }
}
