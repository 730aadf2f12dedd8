package org.hochc.cli.command;

import java.io.IOException;
import java.util.function.Supplier;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code hochc completion}. */
@Command(
    name = "completion",
    header = "Print the completion script for Bash and Zsh.",
    description = {"", "To use it in this shell: source <(hochc completion)", ""})
public final class CompletionCommand extends Subcommand {
  private final Supplier<CommandLine> whole;

  /** Takes the command with all its subcommands. */
  public CompletionCommand(Terminal terminal, Supplier<CommandLine> whole) {
    super(terminal);
    this.whole = whole;
  }

  @Override
  ExitStatus run() throws IOException {
    terminal.out().print(AutoComplete.bash("hochc", whole.get()));
    terminal.checkOutput();
    return ExitStatus.PROVED;
  }
}
