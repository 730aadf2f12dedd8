package org.hochc.cli.command;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Terminal;
import picocli.CommandLine.Model.CommandSpec;

/** A subcommand, which talks through a terminal and ends with an exit status. */
abstract class Subcommand implements Callable<Integer> {
  /** The status of a process that Ctrl-C ended. */
  private static final int INTERRUPTED = 130;

  /** The status of a process that wrote to a pipe whose reader had gone. */
  private static final int PIPE_CLOSED = 141;

  final Terminal terminal;
  final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
  final Flags flags = new Flags(spec);

  /** Takes the help: a line for the list of commands, a paragraph, and whole command lines. */
  Subcommand(Terminal terminal, String header, String description, String... examples) {
    this.terminal = terminal;
    spec.usageMessage().header(header).description("", description, "");
    if (examples.length > 0) {
      spec.usageMessage()
          .footerHeading("%nExamples:%n")
          .footer("  " + String.join("%n  ", examples));
    }
  }

  /** Lists the exit statuses in the help, each with its meaning. */
  final void exitStatuses(Map<String, String> meanings) {
    spec.usageMessage()
        .exitCodeListHeading("%nExit status, the first that applies:%n")
        .exitCodeList(meanings);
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
    } catch (Terminal.PipeClosedException e) {
      return PIPE_CLOSED;
    } catch (IOException | Misuse e) {
      terminal.note(Objects.requireNonNullElse(e.getMessage(), e.toString()));
      return ExitStatus.BAD_INPUT.code();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return INTERRUPTED;
    }
  }
}
