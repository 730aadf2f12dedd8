package org.hochc.eldarica;

import static org.hochc.core.logic.Formula.Rel.*;
import static org.hochc.core.testing.HornExamples.*;
import static org.hochc.eldarica.Checks.*;
import static org.junit.jupiter.api.Assertions.*;

import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.HornSolver.Templates;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.testing.HornExamples.Lists;
import org.hochc.eldarica.trusted.princess.DataTheory;
import org.hochc.eldarica.trusted.princess.FormulaWriter;
import org.hochc.eldarica.trusted.princess.Supervision;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cancelling, pausing, and what is left behind. */
class LimitsTest {
  /** Work on a thread of its own, in a group that also holds the threads it starts. */
  private record Job(ThreadGroup group, FutureTask<?> result) {
    static Job start(long stack, Runnable work) {
      Job job = new Job(new ThreadGroup("job"), new FutureTask<>(work, true));
      new Thread(job.group, job.result, "job", stack).start();
      return job;
    }

    static Job start(Runnable work) {
      return start(64 << 20, work);
    }

    Throwable failure() {
      return assertThrows(ExecutionException.class, () -> result.get(5, TimeUnit.SECONDS))
          .getCause();
    }

    List<Thread> threads() {
      Thread[] threads = new Thread[1000];
      return List.of(Arrays.copyOf(threads, group.enumerate(threads)));
    }

    long cpuNanos() {
      return threads().stream()
          .mapToLong(t -> ManagementFactory.getThreadMXBean().getThreadCpuTime(t.getId()))
          .sum();
    }

    void assertThreadsEnd() throws InterruptedException {
      for (Thread thread : threads()) {
        thread.join(5000);
      }
      assertEquals(List.of(), threads());
    }
  }

  /** Loading classes cannot be cancelled, so it is done first. */
  @BeforeAll
  static void load() {
    BACKEND.hornSolver().solve(counter(1, is(X.times(X), LT, X)), Templates.RELATIONAL, ample());
  }

  /** Has one of Princess's prover threads search for ever, as Eldarica does on some products. */
  private static void searchOnAProverThread(Deadline deadline) {
    Supervision.run(
        deadline,
        () ->
            ap.api.SimpleAPI$.MODULE$.withProver(
                prover -> {
                  Map<Var, ap.terfor.ConstantTerm> constants = new HashMap<>();
                  prover.addAssertion(
                      new FormulaWriter(
                              new DataTheory(List.of(), false),
                              variable ->
                                  constants.computeIfAbsent(
                                      variable, v -> prover.createConstantRaw(v.name())))
                          .constraint(cubes()));
                  return prover.checkSat(true);
                }));
  }

  private static List<Runnable> endlessWork(Deadline deadline) {
    return List.of(
        () ->
            BACKEND
                .hornSolver()
                .solve(counter(1, is(X, EQ, n(1_000_000))), Templates.OFF, deadline),
        () -> BACKEND.hornSolver().solve(sumOfSquares(), Templates.RELATIONAL, deadline),
        () -> BACKEND.hornSolver().solve(counter(1, cubes()), Templates.OFF, deadline),
        () -> searchOnAProverThread(deadline),
        () -> BACKEND.prover(deadline).check(cubes()));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 50, 300, 1000})
  void cancellingEndsEveryThread(int millis) throws InterruptedException {
    Deadline deadline = ample();
    List<Job> jobs = endlessWork(deadline).stream().map(Job::start).toList();
    Thread.sleep(millis);
    deadline.cancel();
    for (Job job : jobs) {
      assertInstanceOf(Deadline.Expired.class, job.failure());
      job.assertThreadsEnd();
    }
  }

  @Test
  void pausedSearchesRestAndHoldUpNoOther() throws InterruptedException {
    Deadline deadline = ample();
    List<Job> jobs = endlessWork(deadline).stream().map(Job::start).toList();
    Thread.sleep(300);
    deadline.setPaused(true);
    assertInstanceOf(
        HornSolver.Solved.class,
        BACKEND.hornSolver().solve(length(Lists.declare()), Templates.RELATIONAL, ample()));
    for (Job job : jobs) {
      while (job.threads().stream()
          .anyMatch(thread -> thread.getState() == Thread.State.RUNNABLE)) {
        assertFalse(deadline.expired());
        Thread.sleep(3);
      }
    }
    long before = jobs.stream().mapToLong(Job::cpuNanos).sum();
    Thread.sleep(400);
    assertTrue(
        jobs.stream().mapToLong(Job::cpuNanos).sum() - before < TimeUnit.MILLISECONDS.toNanos(100));
    deadline.cancel();
    for (Job job : jobs) {
      assertInstanceOf(Deadline.Expired.class, job.failure());
      job.assertThreadsEnd();
    }
  }

  @Test
  void aPausedSearchGoesOnToItsAnswer() throws Exception {
    Deadline deadline = ample();
    Job job =
        Job.start(
            () ->
                assertInstanceOf(
                    HornSolver.Refuted.class,
                    BACKEND
                        .hornSolver()
                        .solve(counter(1, is(X, EQ, n(12))), Templates.OFF, deadline)));
    for (boolean paused = true; !job.result().isDone(); paused = !paused) {
      deadline.setPaused(paused);
      Thread.sleep(5);
    }
    assertEquals(true, job.result().get());
  }

  @Test
  void runningOutOfStackIsReportedAsThat() {
    Term deep =
        Stream.<Term>iterate(X, term -> term.plus(Y)).skip(50_000).findFirst().orElseThrow();
    Job job =
        Job.start(
            256 << 10,
            () ->
                BACKEND.hornSolver().solve(counter(1, is(deep, LT, n(0))), Templates.OFF, ample()));
    assertInstanceOf(StackOverflowError.class, job.failure());
  }

  @Test
  void manySolvesLeaveNoThreadsOrTheoriesBehind() throws Exception {
    DataType marker = new DataType("marker");
    marker.declare("Marker", Collections.nCopies(9, Sort.INT));
    WeakReference<ap.theories.ADT> theory;
    try (DataTheory data = new DataTheory(List.of(marker), false)) {
      theory = new WeakReference<>(data.adt());
    }
    Job job =
        Job.start(
            () -> {
              for (int shape = 0; shape < 24; shape++) {
                Lists lists = Lists.declare();
                lists.type().declare("Leaf", Collections.nCopies(shape % 6, Sort.INT));
                lists.type().declare("Twig", Collections.nCopies(shape / 6, Sort.INT));
                assertInstanceOf(
                    HornSolver.Solved.class,
                    BACKEND.hornSolver().solve(length(lists), Templates.OFF, ample()));
              }
            });
    job.result().get();
    job.assertThreadsEnd();
    System.gc();
    assertNull(theory.get());
  }
}
