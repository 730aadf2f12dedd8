package org.hochc.eldarica.trusted.princess;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.hochc.core.backend.Deadline;
import org.jspecify.annotations.Nullable;
import scala.Console;

/**
 * One call into Eldarica or Princess. It, and each prover thread that it starts, prints nothing,
 * waits while the deadline is paused, and stops with the deadline.
 */
public final class Supervision {
  /** The solver did not finish, for a reason that a user can read. */
  public static final class Unfinished extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final String reason;

    Unfinished(String reason) {
      super(reason);
      this.reason = reason;
    }

    public String reason() {
      return reason;
    }
  }

  private static final InheritableThreadLocal<@Nullable Supervision> CURRENT =
      new InheritableThreadLocal<>();

  static {
    Internals.disableAssertions();
    Internals.hookTimeoutChecks(Supervision::poll, Supervision::enrol);
  }

  private final Thread caller = Thread.currentThread();
  private final Set<Thread> helpers = ConcurrentHashMap.newKeySet();
  private final Deadline deadline;
  private final AtomicLong limitNanos;
  private volatile boolean over;

  private Supervision(Deadline deadline, Duration limit) {
    this.deadline = deadline;
    this.limitNanos = new AtomicLong(System.nanoTime() + limit.toNanos());
  }

  /** As {@link #run(Deadline, Duration, Supplier)}, with no limit but the deadline. */
  public static <T> T run(Deadline deadline, Supplier<T> work) {
    return run(deadline, deadline.remaining().plusSeconds(1), work);
  }

  /**
   * Does the work on this thread. Time spent paused does not count towards the limit.
   *
   * @throws Deadline.Expired if the deadline comes first
   * @throws Unfinished if the limit comes first, or the solver gives up or fails
   */
  public static <T> T run(Deadline deadline, Duration limit, Supplier<T> work) {
    deadline.check();
    Supervision supervision = new Supervision(deadline, limit);
    PrintStream silence = Silence.STREAM;
    CURRENT.set(supervision);
    try {
      return Console.withOut(silence, () -> Console.withErr(silence, work::get));
    } catch (Exception | AssertionError | scala.NotImplementedError failure) {
      throw supervision.explain(failure);
    } finally {
      CURRENT.remove();
      supervision.finish();
    }
  }

  /** Returns when the work of the call that this thread serves, if any, may go on. */
  public static void poll() {
    Supervision supervision = CURRENT.get();
    if (supervision != null) {
      supervision.check();
    }
  }

  /** Eldarica sets short time-outs of its own, which must not break a class either. */
  private static void poll(Runnable theirs) {
    poll();
    try {
      theirs.run();
    } catch (Exception timeout) {
      if (!initialisingClass()) {
        throw timeout;
      }
    }
  }

  private void check() {
    long now = System.nanoTime();
    boolean late = over || now - limitNanos.get() > 0;
    if ((late || deadline.paused() || deadline.expired()) && !initialisingClass()) {
      deadline.check();
      if (late) {
        throw new Unfinished("it ran out of time");
      }
      limitNanos.addAndGet(System.nanoTime() - now);
    }
  }

  /** To wait there would hold up other threads, and to throw would break the class for good. */
  private static boolean initialisingClass() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
  }

  private static void enrol() {
    Supervision supervision = CURRENT.get();
    Thread thread = Thread.currentThread();
    if (supervision != null
        && !thread.equals(supervision.caller)
        && supervision.helpers.add(thread)) {
      // A prover thread reports its faults through a queue; only our interrupt gets past that.
      thread.setUncaughtExceptionHandler((dying, interrupt) -> {});
      supervision.helpers.removeIf(helper -> !helper.isAlive());
      if (supervision.over) {
        thread.interrupt();
      }
    }
  }

  /** Ends prover threads that would wait for ever to hand over a result that nobody takes. */
  private void finish() {
    over = true;
    helpers.forEach(Thread::interrupt);
  }

  private RuntimeException explain(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof VirtualMachineError error) {
      throw error;
    }
    if (cause instanceof InterruptedException) {
      Thread.currentThread().interrupt();
      return new Deadline.Expired();
    }
    if (cause instanceof Deadline.Expired || deadline.expired()) {
      return new Deadline.Expired();
    }
    if (cause instanceof Unfinished unfinished) {
      return unfinished;
    }
    // This is how Eldarica reacts when a prover thread has run out of stack or heap.
    if (String.valueOf(cause.getMessage()).matches("(?is).*out-?of-?memory.*")) {
      throw new OutOfMemoryError("a prover thread ran out of memory or stack");
    }
    Unfinished unfinished = new Unfinished(reason(cause));
    unfinished.initCause(failure);
    return unfinished;
  }

  private static String reason(Throwable cause) {
    String kind = cause.getClass().getSimpleName();
    if (kind.startsWith("PredicateGenerationFailed")) {
      return "it found no new predicates";
    }
    if (kind.startsWith("QuantifierInPred")) {
      return "it would need a quantified invariant";
    }
    String message = cause.getMessage();
    return "it failed with "
        + kind
        + (message == null ? "" : " (" + message.lines().findFirst().orElse("") + ")");
  }

  private static final class Silence {
    static final PrintStream STREAM =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
  }
}
