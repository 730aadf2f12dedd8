package org.hochc.cli.command;

import java.io.IOException;
import java.util.function.Supplier;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code hochc completion}. */
final class CompletionCommand extends Subcommand {
  /**
   * Where picocli's function offers nothing, this one offers files. Picocli can complete parameters
   * as files too, but it lets the shell expand their names, and run what they contain.
   */
  private static final String FILES =
      """

      function _complete_hochc() {
        COMPREPLY=()
        _complete_hochc_words
        local word=${COMP_WORDS[COMP_CWORD]} name
        if [[ ${#COMPREPLY[@]} -eq 0 && $COMP_CWORD -gt 1 && $word != -* ]]; then
          type compopt &>/dev/null && compopt -o filenames 2>/dev/null
          while IFS= read -r name; do COMPREPLY+=("$name"); done < <(compgen -f -- "$word")
        fi
      }
      """;

  private final Supplier<CommandLine> whole;

  /** Takes the command with all its subcommands. */
  CompletionCommand(Terminal terminal, Supplier<CommandLine> whole) {
    super(
        terminal,
        "Print the completion script for Bash and Zsh.",
        "To use it in this shell: source <(hochc completion)");
    this.whole = whole;
  }

  @Override
  ExitStatus run() throws IOException {
    String words = AutoComplete.bash("hochc", whole.get());
    terminal
        .out()
        .print(
            words.replace("function _complete_hochc(", "function _complete_hochc_words(") + FILES);
    terminal.checkOutput();
    return ExitStatus.PROVED;
  }
}
