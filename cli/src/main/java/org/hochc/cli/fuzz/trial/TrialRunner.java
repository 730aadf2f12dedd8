package org.hochc.cli.fuzz.trial;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.BadInput;

/** Runs a trial on a thread of its own, and turns a crash or a hang into a broken property. */
public final class TrialRunner {
  /** A check that is so far past its time limit counts as a hang. */
  public static final Duration GRACE = Duration.ofSeconds(90);

  private static final long STACK_BYTES = 256L << 20;

  private TrialRunner() {}

  public static Check check(PropertyTrial trial, Setup setup) throws InterruptedException {
    FutureTask<Check> task = new FutureTask<>(trial::check);
    Thread thread = new Thread(null, task, "hochc-fuzz", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(
          setup.timeout().multipliedBy(10).plus(GRACE).toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      return e.getCause() instanceof Deadline.Expired
          ? Check.outOfTime()
          : new Check.Broken(describe(Objects.requireNonNull(e.getCause())), trial.text());
    } catch (TimeoutException e) {
      return new Check.Broken("no answer, long after the time limit", trial.text());
    } finally {
      task.cancel(true);
    }
  }

  private static String describe(Throwable failure) {
    if (failure instanceof BadInput bad) {
      return "refused at line " + bad.diagnostic().span().line() + ": " + bad.getMessage();
    }
    Throwable cause = failure.getCause();
    return cause != null
        ? describe(cause)
        : failure
            + Stream.of(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.hochc"))
                .limit(6)
                .map(frame -> "\n   at " + frame)
                .collect(Collectors.joining());
  }
}
