package org.hochc.core.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.hochc.core.backend.Deadline;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  private static final Outcome<String> ANSWER = new Outcome.Refuted<>("witness");

  private final List<Attempt> log = new ArrayList<>();

  private static Job<String> job(String name, Function<Deadline, Job.Result<String>> work) {
    return new Job<>(name, Duration.ZERO, () -> 1, () -> true, work);
  }

  private Scheduler<String> scheduler(Duration limit, List<Job<String>> jobs) {
    return new Scheduler<>(jobs, 1, log::add, Deadline.after(limit));
  }

  @Test
  void anEndlessJobGivesWayAndIsStopped() throws InterruptedException {
    CountDownLatch unwound = new CountDownLatch(1);
    Job<String> endless =
        job(
            "endless",
            deadline -> {
              try {
                while (true) {
                  deadline.check();
                }
              } finally {
                unwound.countDown();
              }
            });
    assertEquals(
        Optional.of(ANSWER),
        scheduler(
                Duration.ofMinutes(1),
                List.of(endless, job("quick", deadline -> new Job.Finished<>(ANSWER))))
            .run());
    assertTrue(unwound.await(1, TimeUnit.MINUTES));
    assertEquals(
        List.of("quick: refuted", "endless: stopped"),
        log.stream().map(a -> a.name() + ": " + a.result()).toList());
  }

  @Test
  void aJobThatNeverPollsDoesNotHoldUpTheDeadline() {
    Semaphore release = new Semaphore(0);
    Job<String> stuck =
        job(
            "stuck",
            deadline -> {
              release.acquireUninterruptibly();
              return new Job.Skipped<>();
            });
    assertEquals(Optional.empty(), scheduler(Duration.ofMillis(100), List.of(stuck)).run());
    release.release();
  }

  @Test
  void aFaultCountsOnlyWhenThereIsNoAnswer() {
    Job<String> faulty =
        job(
            "faulty",
            deadline -> {
              throw new IllegalStateException("bug");
            });
    assertEquals(
        Optional.of(ANSWER),
        scheduler(
                Duration.ofMinutes(1),
                List.of(faulty, job("quick", deadline -> new Job.Finished<>(ANSWER))))
            .run());
    assertThrows(
        IllegalStateException.class, () -> scheduler(Duration.ofMinutes(1), List.of(faulty)).run());
  }

  @Test
  void runningOutOfStackIsAReason() {
    Scheduler<String> scheduler =
        scheduler(
            Duration.ofMinutes(1),
            List.of(
                job(
                    "deep",
                    deadline -> {
                      throw new StackOverflowError();
                    })));
    assertEquals(Optional.empty(), scheduler.run());
    assertEquals(Outcome.Reason.OUT_OF_STACK, scheduler.failures().get(0).reason());
  }
}
