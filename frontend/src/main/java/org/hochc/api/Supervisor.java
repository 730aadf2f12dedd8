package org.hochc.api;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.WorkerThread;
import org.hochc.core.trusted.source.BadInput;

/**
 * Runs the work on one input on a thread of its own, and comes back on time whatever the work does.
 */
final class Supervisor {

  /** How long work has, after its deadline, to come back with its own account. */
  private static final Duration GRACE = Duration.ofMillis(400);

  private Supervisor() {}

  /**
   * The result of the work, or else {@code otherwise} of the verdict that says why there is none.
   */
  static <T> T run(Duration timeout, Function<Deadline, T> work, Function<Verdict, T> otherwise) {
    Deadline deadline = Deadline.after(timeout);
    FutureTask<T> task = new FutureTask<>(() -> work.apply(deadline));
    Thread thread = new WorkerThread(task, "hochc-check");
    try {
      thread.start();
      return task.get(timeout.plus(GRACE).toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      return otherwise.apply(outOfTime());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return otherwise.apply(
          new Verdict.Unknown(Verdict.Reason.TIMEOUT, "the check was interrupted", "run it again"));
    } catch (ExecutionException e) {
      return otherwise.apply(verdictFor(Objects.requireNonNullElse(e.getCause(), e)));
    } catch (OutOfMemoryError e) {
      return otherwise.apply(verdictFor(e));
    } finally {
      deadline.cancel();
      task.cancel(true);
    }
  }

  private static Verdict outOfTime() {
    return new Verdict.Unknown(
        Verdict.Reason.TIMEOUT, "out of time", "allow more time with --timeout");
  }

  static Verdict verdictFor(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInput bad) {
        return Verdicts.invalid(bad.diagnostic());
      }
      if (cause instanceof Deadline.Expired) {
        return outOfTime();
      }
      if (cause instanceof OutOfMemoryError) {
        return new Verdict.Unknown(
            Verdict.Reason.OUT_OF_MEMORY,
            "out of memory",
            "allow more, as with HOCHC_HEAP=4g, or split the input");
      }
      if (cause instanceof StackOverflowError) {
        return new Verdict.Unknown(
            Verdict.Reason.OUT_OF_STACK, "out of stack", "split the most deeply nested definition");
      }
    }
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return new Verdict.Crashed(failure.toString(), trace.toString());
  }
}
