package org.hochc.cli.command;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.hochc.cli.batch.Inputs;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Terminal;
import org.hochc.cli.report.Words;
import org.hochc.core.release.Version;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line of {@code hochc}, with its subcommands. */
public final class Commands {
  private enum Name {
    VERIFY,
    CHECK,
    SOLVE,
    EMIT,
    LSP,
    SERVE,
    BENCH,
    FUZZ,
    COMPLETION
  }

  private Commands() {}

  /** A parser for these arguments. It has only the subcommand that they name, if they name one. */
  public static CommandLine parser(Terminal terminal, String... arguments) {
    // These spare a cold start the loading of classes for option types that we do not have.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    Optional<Name> named =
        arguments.length == 0 ? Optional.empty() : Words.constant(arguments[0], Name.values());
    return with(named.map(List::of).orElse(List.of(Name.values())), terminal)
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setColorScheme(CommandLine.Help.defaultColorScheme(terminal.colour() ? Ansi.ON : Ansi.OFF))
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setParameterExceptionHandler((e, all) -> misuse(e, List.of(all)));
  }

  private static CommandLine with(List<Name> names, Terminal terminal) {
    CommandSpec root = completed(CommandSpec.create().name("hochc"));
    root.usageMessage()
        .description(
            "Proves that an OCaml program cannot fail, or shows an input on which it does.", "")
        .footer(
            "",
            "Try 'hochc verify FILE.ml', or 'hochc check' in a dune project.",
            "'hochc COMMAND --help' lists a command's options.");
    for (Name name : names) {
      root.addSubcommand(Words.of(name), completed(subcommand(name, terminal).spec));
    }
    return new CommandLine(root);
  }

  private static Subcommand subcommand(Name name, Terminal terminal) {
    return switch (name) {
      case VERIFY -> new VerifyCommand(terminal);
      case CHECK -> new CheckCommand(terminal);
      case SOLVE -> new SolveCommand(terminal);
      case EMIT -> new EmitCommand(terminal);
      case LSP -> new LspCommand(terminal);
      case SERVE -> new ServeCommand(terminal);
      case BENCH -> new BenchCommand(terminal);
      case FUZZ -> new FuzzCommand(terminal);
      case COMPLETION -> new CompletionCommand(terminal, () -> parser(terminal));
    };
  }

  /** Adds what every command has. */
  private static CommandSpec completed(CommandSpec command) {
    new Flags(command).help();
    command.usageMessage().sortOptions(false).abbreviateSynopsis(true);
    return command.versionProvider(() -> new String[] {"hochc " + Version.withCommit()});
  }

  private static int misuse(ParameterException e, List<String> arguments) {
    CommandLine command = e.getCommandLine();
    PrintWriter err = command.getErr();
    if (arguments.isEmpty()) {
      command.usage(err, Ansi.OFF);
      return ExitStatus.BAD_INPUT.code();
    }
    Optional<String> meant =
        command.getParent() == null
            ? arguments.stream().flatMap(word -> commandFor(word).stream()).findFirst()
            : Optional.empty();
    if (meant.isPresent() && !isMisspeltCommand(arguments.get(0))) {
      err.println("hochc: a command must come first");
      err.println(
          Words.printable(
              "Did you mean: hochc " + meant.get() + " " + String.join(" ", arguments) + "?"));
    } else {
      err.println("hochc: " + Words.printable(String.valueOf(e.getMessage())));
      UnmatchedArgumentException.printSuggestions(e, err);
    }
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT.code();
  }

  private static boolean isMisspeltCommand(String first) {
    return !first.startsWith("-") && commandFor(first).isEmpty();
  }

  private static Optional<String> commandFor(String path) {
    return Inputs.isFolder(path)
        ? Optional.of("verify")
        : Inputs.languageByEnding(path).map(VerdictCommand::nameFor);
  }
}
