package org.hochc.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.hochc.core.backend.Deadline;
import org.junit.jupiter.api.Test;

class SupervisorTest {
  private static final Duration AMPLE = Duration.ofMinutes(1);

  private static Verdict run(Duration timeout, Function<Deadline, Verdict> work) {
    return Supervisor.run(timeout, work, verdict -> verdict);
  }

  private static Verdict.Reason reason(Verdict verdict) {
    return assertInstanceOf(Verdict.Unknown.class, verdict).reason();
  }

  @Test
  void workThatIgnoresItsDeadlineIsLeftWithinASecond() {
    CompletableFuture<Verdict> never = new CompletableFuture<>();
    long start = System.nanoTime();
    Verdict verdict = run(Duration.ofMillis(100), deadline -> never.join());
    long millis = (System.nanoTime() - start) / 1_000_000;
    never.cancel(false);
    assertEquals(Verdict.Reason.TIMEOUT, reason(verdict));
    assertTrue(millis < 1100, millis + " ms");
  }

  @Test
  void runningOutOfMemoryIsUnknown() {
    assertEquals(
        Verdict.Reason.OUT_OF_MEMORY,
        reason(
            run(
                AMPLE,
                deadline ->
                    new Verdict.Crashed("allocated " + new long[Integer.MAX_VALUE].length, ""))));
  }

  @Test
  void runningOutOfStackIsUnknownEvenWhenWrapped() {
    assertEquals(
        Verdict.Reason.OUT_OF_STACK,
        reason(
            run(
                AMPLE,
                deadline -> {
                  throw new IllegalStateException(new StackOverflowError());
                })));
  }

  @Test
  void workHasAStackForDeepRecursion() {
    int reached = Supervisor.run(AMPLE, deadline -> depth(1_000_000), verdict -> -1);
    assertEquals(1_000_000, reached);
  }

  private static int depth(int n) {
    return n == 0 ? 0 : 1 + depth(n - 1);
  }

  @Test
  void aBugIsAVerdict() {
    Verdict verdict =
        run(
            AMPLE,
            deadline -> {
              throw new AssertionError("no such case");
            });
    assertEquals(
        "java.lang.AssertionError: no such case",
        assertInstanceOf(Verdict.Crashed.class, verdict).message());
  }

  @Test
  void anInterruptCancelsTheWork() throws Exception {
    CompletableFuture<Deadline> started = new CompletableFuture<>();
    CompletableFuture<Verdict> never = new CompletableFuture<>();
    Thread caller =
        new Thread(
            () ->
                run(
                    AMPLE,
                    deadline -> {
                      started.complete(deadline);
                      return never.join();
                    }));
    caller.start();
    Deadline deadline = started.get(30, TimeUnit.SECONDS);
    caller.interrupt();
    caller.join();
    never.cancel(false);
    assertTrue(deadline.expired());
  }
}
