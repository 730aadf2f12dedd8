package org.hochc.cli.command;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Language;
import org.hochc.api.NoResultException;
import org.hochc.api.Options;
import org.hochc.api.Stage;
import org.hochc.cli.batch.Inputs;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Format;
import org.hochc.cli.report.Style;
import org.hochc.cli.report.Terminal;
import org.hochc.core.portfolio.Strategy;

/** {@code hochc emit}. */
final class EmitCommand extends Subcommand {
  private final Supplier<String> path =
      flags.parameter("FILE", "A program or a clause file, or - for standard input.");
  private final Supplier<Optional<Stage>> stage =
      flags.choice(
          "--stage STAGE",
          Stage.class,
          "clauses: higher-order clauses (default); program: the logic program; horn: first-order"
              + " clauses; smt2: those in CHC-COMP's format.");
  private final Supplier<Optional<Strategy>> strategy =
      flags.choice(
          "--strategy NAME",
          Strategy.class,
          "How to reach first-order clauses: auto (default), paper or defunctionalise.");
  private final Supplier<Optional<Language>> language =
      flags.choice(
          "--language NAME",
          Language.class,
          "ocaml or clauses (default: ocaml for FILE.ml and standard input).");
  private final EntryFlags entries = new EntryFlags(flags);
  private final ProgramFlags program = new ProgramFlags(flags);
  private final TimeLimit limit = new TimeLimit(flags);

  EmitCommand(Terminal terminal) {
    super(
        terminal,
        "Print one stage of the way to first-order clauses.",
        "'hochc solve' reads back the first three stages, and any Horn solver the last.",
        "hochc emit --stage clauses sum.ml",
        "hochc emit --stage smt2 sum.ml | z3 -in");
  }

  @Override
  ExitStatus run() throws IOException {
    Language written = language.get().orElse(Inputs.languageOf(path.get()));
    Misuse.unless(
        !program.termination(),
        "emit writes the clauses of safety alone, so it takes no --termination");
    Misuse.unless(
        written == Language.OCAML || !(entries.anyGiven() || program.anyGiven()),
        "--entry, --all, --integers and -I are for OCaml programs");
    Options options =
        program
            .configure(entries.configure(limit.options()))
            .withStrategy(strategy.get().orElse(Strategy.AUTO));
    Input input = Inputs.one(path.get(), terminal.in());
    try {
      terminal.out().print(Hochc.emit(written, input, stage.get().orElse(Stage.CLAUSES), options));
      terminal.checkOutput();
      return ExitStatus.PROVED;
    } catch (NoResultException e) {
      Format.TEXT
          .reporter(terminal.errorsOnly(), new Style(false, program.integers()))
          .report(e.report());
      return ExitStatus.of(e.report().verdict());
    }
  }
}
