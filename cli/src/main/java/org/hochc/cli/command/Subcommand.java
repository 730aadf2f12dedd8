package org.hochc.cli.command;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Terminal;

/** A subcommand, which talks through a terminal and ends with an exit status. */
abstract class Subcommand implements Callable<Integer> {
  /** The status of a process that Ctrl-C ended. */
  private static final int INTERRUPTED = 130;

  final Terminal terminal;

  Subcommand(Terminal terminal) {
    this.terminal = terminal;
  }

  /**
   * Does the work.
   *
   * @throws IOException with a message for the user, if a file or a port cannot be had
   * @throws Misuse if the options do not go together
   */
  abstract ExitStatus run() throws IOException, InterruptedException;

  @Override
  public final Integer call() {
    try {
      return run().code();
    } catch (IOException | Misuse e) {
      terminal.note(Objects.requireNonNullElse(e.getMessage(), e.toString()));
      return ExitStatus.BAD_INPUT.code();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return INTERRUPTED;
    }
  }
}
