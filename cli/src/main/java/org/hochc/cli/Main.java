package org.hochc.cli;

import org.hochc.cli.command.Commands;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Terminal;

/** The {@code hochc} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Terminal terminal = Terminal.ofProcess();
    // A search that has no memory left even to say so just ends, and its file is reported unknown.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          if (!(failure instanceof OutOfMemoryError)) {
            bug(failure, terminal);
            terminal.err().flush();
          }
        });
    System.exit(run(terminal, arguments));
  }

  /** Runs a command line, and returns its exit status. */
  public static int run(Terminal terminal, String... arguments) {
    try {
      return Commands.parser(terminal, arguments)
          .setExecutionExceptionHandler((e, command, parsed) -> bug(e, terminal))
          .execute(arguments);
    } catch (Error e) {
      return bug(e, terminal);
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  private static int bug(Throwable failure, Terminal terminal) {
    terminal.err().println("hochc: internal error, which is a bug of hochc");
    failure.printStackTrace(terminal.err());
    return ExitStatus.BUG.code();
  }
}
