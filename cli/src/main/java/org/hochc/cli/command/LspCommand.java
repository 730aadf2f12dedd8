package org.hochc.cli.command;

import org.hochc.cli.lsp.Connection;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Terminal;

/** {@code hochc lsp}. */
final class LspCommand extends Subcommand {
  private final TimeLimit limit = new TimeLimit(flags);
  private final ProgramFlags program = new ProgramFlags(flags);

  LspCommand(Terminal terminal) {
    super(
        terminal,
        "Serve an editor, as a language server.",
        "An editor starts it, and speaks the Language Server Protocol on standard input and output."
            + " docs/editor.md has the set-up for Neovim, Emacs and Helix.");
    flags.toggle("--stdio", "Changes nothing. Some editors pass it.");
  }

  /** The protocol asks for the status 1 if the editor leaves without a shutdown. */
  @Override
  ExitStatus run() {
    return Connection.serve(terminal, program.configure(limit.options()))
        ? ExitStatus.PROVED
        : ExitStatus.REFUTED;
  }
}
