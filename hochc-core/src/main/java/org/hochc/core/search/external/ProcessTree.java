package org.hochc.core.search.external;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.hochc.core.backend.Deadline;

/** A process and its descendants, which are all killed on closing, or when the JVM shuts down. */
final class ProcessTree implements AutoCloseable {
  private static final long LONGEST_SURVEY_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final Set<ProcessTree> OPEN = ConcurrentHashMap.newKeySet();
  private static boolean hooked;
  private static boolean shuttingDown;

  private final Process root;

  /** Remembered, because a child whose parent has ended is no longer a descendant. */
  private final Set<ProcessHandle> members = ConcurrentHashMap.newKeySet();

  private final long started = System.nanoTime();
  private long nextSurvey = started;

  private ProcessTree(Process root) {
    this.root = root;
    members.add(root.toHandle());
  }

  static synchronized ProcessTree start(Command command) throws IOException {
    if (!hooked) {
      hook();
    }
    if (shuttingDown) {
      throw new Deadline.Expired();
    }
    ProcessTree tree = new ProcessTree(new ProcessBuilder(command.words()).start());
    OPEN.add(tree);
    return tree;
  }

  private static void hook() {
    hooked = true;
    try {
      Runtime.getRuntime()
          .addShutdownHook(new Thread(ProcessTree::closeAll, "hochc-solver-shutdown"));
    } catch (IllegalStateException tooLate) {
      shuttingDown = true;
    }
  }

  private static synchronized void closeAll() {
    shuttingDown = true;
    OPEN.forEach(ProcessTree::close);
  }

  Process root() {
    return root;
  }

  /** Looks for new descendants: often at first, when scripts start theirs, then less often. */
  void survey() {
    long now = System.nanoTime();
    if (now - nextSurvey >= 0) {
      enlist();
      nextSurvey = now + Math.min(LONGEST_SURVEY_GAP_NANOS, (now - started) / 2);
    }
  }

  private void enlist() {
    members.removeIf(member -> !member.isAlive());
    List.copyOf(members).forEach(member -> member.descendants().forEach(members::add));
  }

  /** Sends all members a signal, where there is a POSIX shell to do it; Java has no way. */
  void signal(String name) throws InterruptedException {
    enlist();
    String ids =
        members.stream()
            .map(member -> String.valueOf(member.pid()))
            .collect(Collectors.joining(" "));
    try {
      new ProcessBuilder("/bin/sh", "-c", "kill -s " + name + " " + ids)
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start()
          .waitFor();
    } catch (IOException noShell) {
      // The solver then keeps running while others have their turn.
    }
  }

  @Override
  public void close() {
    enlist();
    root.toHandle().destroyForcibly();
    members.forEach(ProcessHandle::destroyForcibly);
    OPEN.remove(this);
  }
}
