package org.hochc.core.logic;

import java.util.concurrent.CancellationException;

/**
 * A daemon thread with a large stack, whose walks over terms and formulas end when it is
 * interrupted.
 *
 * <p>Trees share their parts, so one walk can take exponential time, and walks know of no deadline.
 * Left alone, such work would outlive its check, and keep a core and its memory from later ones.
 */
public final class WorkerThread extends Thread {
  private static final long STACK_BYTES = 256L << 20;

  public WorkerThread(Runnable work, String name) {
    super(null, work, name, STACK_BYTES, false);
    setDaemon(true);
  }

  /**
   * Called by the nodes that every long walk passes. On any other thread it does nothing.
   *
   * @throws CancellationException unless a class is being initialised, which that would break for
   *     good
   */
  static void endIfInterrupted() {
    Thread thread = Thread.currentThread();
    if (thread.isInterrupted()
        && thread instanceof WorkerThread
        && StackWalker.getInstance()
            .walk(frames -> frames.noneMatch(frame -> frame.getMethodName().equals("<clinit>")))) {
      throw new CancellationException();
    }
  }
}
