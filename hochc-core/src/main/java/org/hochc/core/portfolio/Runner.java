package org.hochc.core.portfolio;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.WorkerThread;
import org.jspecify.annotations.Nullable;

/** A job on a thread of its own, which runs only during its turns. */
final class Runner<W> {
  private static final int QUICK_TURNS = 8;

  private static final long IDLE_SECONDS = 1;

  /**
   * Starting a thread takes as long as a small search does, so one that is done is kept a while.
   */
  private static final ExecutorService THREADS =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          work -> new WorkerThread(work, "hochc-search"));

  /** A job that has ended. */
  record Ended<W>(Runner<W> runner, Job.Result<W> result) {}

  private final Job<W> job;
  private final Deadline deadline;
  private final Queue<Ended<W>> endings;
  private @Nullable Future<?> task;
  private boolean running;
  private int position;
  private long usedNanos;
  private long turnStart;

  Runner(Job<W> job, Deadline whole, Queue<Ended<W>> endings) {
    this.job = job;
    this.deadline = whole.child();
    this.endings = endings;
  }

  Job<W> job() {
    return job;
  }

  boolean started() {
    return task != null;
  }

  Duration used() {
    return Duration.ofNanos(usedNanos + (running ? System.nanoTime() - turnStart : 0));
  }

  /** Reads the job's position, which must not change while runners are sorted by it. */
  void notePlace(long turnNanos) {
    boolean overdue = job.quick() && used().toNanos() > QUICK_TURNS * turnNanos;
    position = job.position() * (overdue ? Job.SETBACK : 1);
  }

  int position() {
    return position;
  }

  /** Whether it takes up a core even if it is told to wait. */
  boolean unpausable() {
    return !deadline.pausable();
  }

  void setRunning(boolean run) {
    if (run == deadline.paused()) {
      deadline.setPaused(!run);
    }
    usedNanos = used().toNanos();
    turnStart = System.nanoTime();
    running = run || unpausable();
    if (run && task == null) {
      task = THREADS.submit(() -> endings.add(new Ended<>(this, work())));
    }
  }

  void stop() {
    setRunning(false);
    deadline.cancel();
  }

  /** Also ends work that does not look at its deadline, even a stage that other jobs may share. */
  void abandon() {
    if (task != null) {
      task.cancel(true);
    }
  }

  private Job.Result<W> work() {
    try {
      return job.run(deadline);
    } catch (Deadline.Expired | CancellationException e) {
      return new Job.Fruitless<>("stopped");
    } catch (OutOfMemoryError e) {
      return new Job.Finished<>(
          new Outcome.Open<>(Outcome.Reason.OUT_OF_MEMORY, "the search ran out of memory"));
    } catch (StackOverflowError e) {
      return new Job.Finished<>(
          new Outcome.Open<>(Outcome.Reason.OUT_OF_STACK, "the search ran out of stack"));
    } catch (RuntimeException e) {
      return new Job.Crashed<>(e);
    } catch (AssertionError | LinkageError e) {
      return new Job.Crashed<>(new IllegalStateException(e));
    }
  }
}
