package org.hochc.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;

/**
 * The standard streams.
 *
 * @param colour whether both outputs take colour
 * @param interactive whether a person watches standard error, so that it takes a progress line
 */
public record Terminal(
    InputStream in, PrintWriter out, PrintWriter err, boolean colour, boolean interactive) {
  /** The reader of standard output has all that it wants, as {@code head} does. It is no fault. */
  public static final class PipeClosedException extends IOException {
    private static final long serialVersionUID = 1L;
  }

  /** The streams of this process. They carry UTF-8 whatever the locale, as JSON must. */
  public static Terminal ofProcess() {
    // Java cannot ask which stream is a terminal, so the launcher says.
    boolean capable = !"dumb".equals(System.getenv("TERM"));
    boolean interactive = capable && Boolean.getBoolean("hochc.terminal.err");
    boolean colour =
        interactive
            && Boolean.getBoolean("hochc.terminal.out")
            && System.getenv("NO_COLOR") == null;
    PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), false, UTF_8);
    return new Terminal(System.in, new StandardOutput(), err, colour, interactive);
  }

  /** This terminal with all output on standard error. */
  public Terminal errorsOnly() {
    return new Terminal(in, err, err, colour, interactive);
  }

  /**
   * Flushes standard output.
   *
   * @throws IOException if it takes no more, as when a pipe is closed or a disk is full
   */
  public void checkOutput() throws IOException {
    if (out.checkError()) {
      throw out instanceof StandardOutput output && output.readerHasGone()
          ? new PipeClosedException()
          : new IOException("cannot write to standard output");
    }
  }

  /** Says something on standard error, at once. */
  public void note(String message) {
    err.println("hochc: " + Words.printable(message));
    err.flush();
  }
}
