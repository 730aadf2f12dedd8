package org.hochc.eldarica.spacer;

import com.microsoft.z3.Context;
import com.microsoft.z3.Global;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Version;
import com.microsoft.z3.Z3Exception;
import java.time.Duration;
import java.util.Optional;
import org.hochc.core.backend.Deadline;

/** One attempt by Z3, in a context of its own. Using this class loads the native library. */
record SpacerRun(String script, int seed, Duration limit) {
  /** Z3's memory is outside the heap. This bounds that of all attempts together. */
  private static final int MOST_MEGABYTES = 512;

  private static final long POLL_MILLIS = 10;

  static {
    Global.setParameter("memory_max_size", Integer.toString(MOST_MEGABYTES));
    Global.setParameter("warning", "false");
  }

  /** Loads Z3, and returns its version. */
  static String load() {
    return Version.getString();
  }

  /** What Z3 would print as a command; empty if the limit or the deadline came first. */
  Optional<String> output(Deadline deadline) {
    try (Context context = new Context();
        Watch watch = new Watch(context, deadline.within(limit))) {
      try {
        Solver solver = context.mkSolver("HORN");
        solver.setParameters(parameters(context));
        solver.fromString(script);
        return switch (solver.check()) {
          case SATISFIABLE -> Optional.of("sat\n(" + solver.getModel() + ")");
          case UNSATISFIABLE -> Optional.of("unsat");
          case UNKNOWN -> watch.undecided();
        };
      } catch (Z3Exception e) {
        return watch.undecided();
      }
    } catch (Z3Exception noRoomForAContext) {
      return Optional.of("unknown");
    }
  }

  private Params parameters(Context context) {
    Params parameters = context.mkParams();
    parameters.add("ctrl_c", false);
    parameters.add("spacer.random_seed", seed);
    // The clauses are simplified already, and Z3 would quantify what it inlines.
    parameters.add("xform.inline_eager", false);
    parameters.add("xform.inline_linear", false);
    parameters.add("xform.slice", false);

    return parameters;
  }

  /** Interrupts Z3 from the deadline on. Once it is closed, it leaves the context alone. */
  private static final class Watch implements AutoCloseable {
    private final Context context;
    private final Deadline deadline;
    private boolean closed;

    Watch(Context context, Deadline deadline) {
      this.context = context;
      this.deadline = deadline;
      Thread thread = new Thread(this::watch, "hochc-z3-watch");
      thread.setDaemon(true);
      thread.start();
    }

    Optional<String> undecided() {
      return deadline.expired() ? Optional.empty() : Optional.of("unknown");
    }

    /** It interrupts again and again, since Z3 forgets an interrupt that comes between calls. */
    private synchronized void watch() {
      try {
        while (!closed) {
          if (deadline.expired()) {
            context.interrupt();
          }
          wait(POLL_MILLIS);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }

    @Override
    public synchronized void close() {
      closed = true;
      notifyAll();
    }
  }
}
