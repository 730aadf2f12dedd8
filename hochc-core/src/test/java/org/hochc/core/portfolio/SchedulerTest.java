package org.hochc.core.portfolio;

import static org.hochc.core.testing.HornExamples.ample;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.View;
import org.hochc.core.testing.FiniteProver;
import org.hochc.core.trusted.transform.Transformed;
import org.hochc.core.trusted.verdict.Solvable;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  private static final Outcome<String> ANSWER = new Outcome.Refuted<>("witness");

  private final List<Attempt> log = new ArrayList<>();

  private static Job<String> job(String name, Function<Deadline, Job.Result<String>> work) {
    return new Stub(name, 1, false, work);
  }

  private record Stub(
      String name, int position, boolean preferred, Function<Deadline, Job.Result<String>> work)
      implements Job<String> {
    @Override
    public Result<String> run(Deadline deadline) {
      return work.apply(deadline);
    }
  }

  private Scheduler<String> scheduler(Duration limit, List<Job<String>> jobs) {
    return new Scheduler<>(jobs, 1, () -> Duration.ofMillis(20), log::add, Deadline.after(limit));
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
        List.of("endless: stopped", "quick: refuted"),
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
  void aProofWaitsForAnEarlierSearchWithPlainerTypes() {
    CountDownLatch laterHasProved = new CountDownLatch(1);
    Outcome<String> plain = proof("plain");
    Job<String> earlier =
        new Stub(
            "earlier",
            1,
            true,
            deadline -> {
              while (laterHasProved.getCount() > 0) {
                deadline.check();
              }
              return new Job.Finished<>(plain);
            });
    Job<String> later =
        new Stub(
            "later",
            2,
            false,
            deadline -> {
              laterHasProved.countDown();
              return new Job.Finished<>(proof("other"));
            });
    assertEquals(
        Optional.of(plain),
        new Scheduler<>(List.of(later, earlier), 1, () -> Duration.ofMillis(200), log::add, ample())
            .run());
  }

  private static final Backend FINITE =
      new Backend() {
        @Override
        public String name() {
          return "finite";
        }

        @Override
        public HornSolver hornSolver() {
          throw new UnsupportedOperationException();
        }

        @Override
        public Prover prover(Deadline deadline) {
          return new FiniteProver(2);
        }
      };

  private static Outcome<String> proof(String view) {
    LogicProgram empty = new LogicProgram(List.of(), Goal.FALSE);
    return new Outcome.Proved<>(
        new View(view, empty),
        Solvable.check(Transformed.of(empty), Map.of(), FINITE, ample()).evidence().orElseThrow(),
        new Certificate(
            Transformed.of(empty), Map.of(), new HornSystem(List.of()), new Solution(Map.of())));
  }

  @Test
  void aJobThatCannotPauseStillGivesWayBetweenItsSteps() {
    Job<String> steps =
        job(
            "steps",
            deadline -> {
              while (true) {
                deadline.withoutPause(
                    () -> {
                      LockSupport.parkNanos(Duration.ofMillis(30).toNanos());
                      return true;
                    });
              }
            });
    assertEquals(
        Optional.of(ANSWER),
        scheduler(
                Duration.ofMinutes(1),
                List.of(steps, job("quick", deadline -> new Job.Finished<>(ANSWER))))
            .run());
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
