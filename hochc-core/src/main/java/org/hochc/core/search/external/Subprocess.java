package org.hochc.core.search.external;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.hochc.core.backend.Deadline;

/** One run of a command, which rests while its deadline is paused and ends with it. */
final class Subprocess {
  /** How the command ended, and what it printed. */
  record Result(int status, String output, String errors) {}

  private static final int MOST_OUTPUT = 4 << 20;
  private static final long POLL_MILLIS = 10;
  private static final long DRAIN_MILLIS = 500;

  private Subprocess() {}

  static Result run(Command command, String input, Deadline deadline) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    try {
      ProcessTree tree = ProcessTree.start(command);
      Process process = tree.root();
      List<Thread> pumps;
      try (tree) {
        pumps =
            List.of(
                pump(() -> feed(process.getOutputStream(), input)),
                pump(() -> drain(process.getInputStream(), output)),
                pump(() -> drain(process.getErrorStream(), errors)));
        while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          checkLength(output, errors);
          watch(tree, deadline);
        }
      }
      for (Thread pump : pumps) {
        pump.join(DRAIN_MILLIS);
      }
      checkLength(output, errors);
      return new Result(
          process.exitValue(),
          output.toString(StandardCharsets.UTF_8),
          errors.toString(StandardCharsets.UTF_8));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Deadline.Expired();
    }
  }

  private static void checkLength(ByteArrayOutputStream output, ByteArrayOutputStream errors)
      throws IOException {
    if (output.size() > MOST_OUTPUT || errors.size() > MOST_OUTPUT) {
      throw new IOException("it printed more than " + (MOST_OUTPUT >> 20) + " MiB");
    }
  }

  private static void watch(ProcessTree tree, Deadline deadline) throws InterruptedException {
    tree.survey();
    boolean paused = deadline.paused();
    if (paused) {
      tree.signal("STOP");
    }
    if (paused || deadline.expired()) {
      deadline.check();
    }
    if (paused) {
      tree.signal("CONT");
    }
  }

  private static Thread pump(Runnable work) {
    Thread thread = new Thread(work, "hochc-solver-pipe");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private static void feed(OutputStream pipe, String input) {
    try (pipe) {
      pipe.write(input.getBytes(StandardCharsets.UTF_8));
    } catch (IOException closed) {
      // It stopped reading; its output and status say why.
    }
  }

  private static void drain(InputStream pipe, ByteArrayOutputStream text) {
    byte[] buffer = new byte[8192];
    try (pipe) {
      for (int read = 0; read >= 0 && text.size() <= MOST_OUTPUT; read = pipe.read(buffer)) {
        text.write(buffer, 0, read);
      }
    } catch (IOException closed) {
      // It was killed; what it printed until then is kept.
    }
  }
}
