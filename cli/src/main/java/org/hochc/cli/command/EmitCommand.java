package org.hochc.cli.command;

import java.io.IOException;
import org.hochc.api.Hochc;
import org.hochc.api.Language;
import org.hochc.api.NoResultException;
import org.hochc.api.Options;
import org.hochc.api.Stage;
import org.hochc.cli.batch.Inputs;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Format;
import org.hochc.cli.report.Terminal;
import org.hochc.core.portfolio.Strategy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hochc emit}. */
@Command(
    name = "emit",
    header = "Print one stage of the way to first-order clauses.",
    description = {
      "",
      "'hochc solve' reads back the first three stages, and any Horn solver the last.",
      ""
    },
    footerHeading = "%nExamples:%n",
    footer = {"  hochc emit --stage clauses sum.ml", "  hochc emit --stage smt2 sum.ml | z3 -in"})
public final class EmitCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "A program or a clause file, or - for standard input.")
  private String path = "";

  @Option(
      names = "--stage",
      converter = Choices.Stages.class,
      completionCandidates = Choices.Stages.class,
      paramLabel = "STAGE",
      description =
          "clauses: higher-order clauses (default); program: the logic program; horn: first-order"
              + " clauses; smt2: those in CHC-COMP's format.")
  private Stage stage = Stage.CLAUSES;

  @Option(
      names = "--strategy",
      converter = Choices.Strategies.class,
      completionCandidates = Choices.Strategies.class,
      paramLabel = "NAME",
      description = "How to reach first-order clauses: auto (default), paper or defunctionalise.")
  private Strategy strategy = Strategy.AUTO;

  @Option(
      names = "--language",
      converter = Choices.Languages.class,
      completionCandidates = Choices.Languages.class,
      paramLabel = "NAME",
      description = "ocaml or clauses (default: ocaml for FILE.ml and standard input).")
  private @Nullable Language language;

  @Option(
      names = "--entry",
      paramLabel = "FUNCTION",
      description = "The function to call (default: main, else the last definition).")
  private @Nullable String entry;

  @Mixin private TimeLimit limit = new TimeLimit();

  public EmitCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  ExitStatus run() throws IOException {
    Language written = language == null ? Inputs.languageOf(path) : language;
    Options options = limit.options().withStrategy(strategy);
    if (entry != null) {
      Misuse.unless(written == Language.OCAML, "--entry is for OCaml programs");
      options = options.withEntry(entry);
    }
    try {
      terminal.out().print(Hochc.emit(written, Inputs.one(path, terminal.in()), stage, options));
      terminal.checkOutput();
      return ExitStatus.PROVED;
    } catch (NoResultException e) {
      Format.TEXT.reporter(terminal.errorsOnly(), false).report(e.report());
      return ExitStatus.of(e.report().verdict());
    }
  }
}
