package org.hochc.cli;

import java.io.PrintWriter;
import java.util.List;
import org.hochc.cli.command.BenchCommand;
import org.hochc.cli.command.CompletionCommand;
import org.hochc.cli.command.EmitCommand;
import org.hochc.cli.command.FuzzCommand;
import org.hochc.cli.command.ServeCommand;
import org.hochc.cli.command.SolveCommand;
import org.hochc.cli.command.VerifyCommand;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Terminal;
import org.hochc.cli.report.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code hochc} command. */
@Command(
    name = "hochc",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true)
public final class Main {
  private static final List<String> SUBCOMMANDS =
      List.of("verify", "solve", "emit", "serve", "bench", "fuzz", "completion");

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
    // These spare a cold start the loading of classes for option types that we do not have.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    // Reading a subcommand's annotations is slow when cold, so only the one in use is read.
    boolean one = arguments.length > 0 && SUBCOMMANDS.contains(arguments[0]);
    CommandLine root = command(one ? List.of(arguments[0]) : SUBCOMMANDS, terminal);
    try {
      return root.setOut(terminal.out())
          .setErr(terminal.err())
          .setColorScheme(
              CommandLine.Help.defaultColorScheme(
                  terminal.colour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
          .setExpandAtFiles(false)
          .setOverwrittenOptionsAllowed(true)
          .setParameterExceptionHandler((e, all) -> misuse(e))
          .setExecutionExceptionHandler((e, command, parsed) -> bug(e, terminal))
          .execute(arguments);
    } catch (Error e) {
      return bug(e, terminal);
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  private static CommandLine command(List<String> subcommands, Terminal terminal) {
    CommandLine root = new CommandLine(new Main());
    root.getCommandSpec().versionProvider(() -> new String[] {"hochc " + Version.number()});
    for (String name : subcommands) {
      root.addSubcommand(name, subcommand(name, terminal));
    }
    root.getCommandSpec()
        .usageMessage()
        .description(
            "Proves that an OCaml program cannot fail, or shows an input on which it does.", "")
        .footer(
            "", "Try 'hochc verify FILE.ml', or 'hochc COMMAND --help' for a command's options.");
    return root;
  }

  private static CommandLine subcommand(String name, Terminal terminal) {
    return switch (name) {
      case "verify" -> new CommandLine(new VerifyCommand(terminal));
      case "solve" -> new CommandLine(new SolveCommand(terminal));
      case "emit" -> new CommandLine(new EmitCommand(terminal));
      case "serve" -> new CommandLine(new ServeCommand(terminal));
      case "bench" -> new CommandLine(new BenchCommand(terminal));
      case "fuzz" -> new CommandLine(new FuzzCommand(terminal));
      case "completion" ->
          new CommandLine(new CompletionCommand(terminal, () -> command(SUBCOMMANDS, terminal)));
      default -> throw new AssertionError(name);
    };
  }

  private static int misuse(ParameterException e) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(err, CommandLine.Help.Ansi.OFF);
    } else {
      err.println("hochc: " + e.getMessage());
      UnmatchedArgumentException.printSuggestions(e, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitStatus.BAD_INPUT.code();
  }

  private static int bug(Throwable failure, Terminal terminal) {
    terminal.err().println("hochc: internal error, which is a bug of hochc");
    failure.printStackTrace(terminal.err());
    return ExitStatus.BUG.code();
  }
}
