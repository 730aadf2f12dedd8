package org.hochc.cli.command;

import java.util.List;
import org.hochc.api.Language;
import org.hochc.api.Options;
import org.hochc.cli.batch.Inputs;
import org.hochc.cli.report.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code hochc solve}. */
@Command(
    name = "solve",
    header = "Solve files of higher-order Horn clauses.",
    description = {
      "",
      "Reads the environment, program and goal files of Horus and DefMono. The answer is refinement"
          + " types under which the goal is false, or a derivation of the goal.",
      ""
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  hochc solve iter.hochc",
      "  hochc solve --types iter.types iter.hochc",
      "  hochc solve --certificate proof.smt2 iter.hochc; z3 proof.smt2"
    })
public final class SolveCommand extends CheckCommand {
  @Option(
      names = "--types",
      paramLabel = "FILE",
      description = "Check these refinement types, in place of searching for some.")
  private @Nullable String types;

  public SolveCommand(Terminal terminal) {
    super(terminal, Language.CLAUSES);
  }

  @Override
  Options configure(Options options) {
    return types == null ? options : options.withTypes(Inputs.one(types, terminal.in()));
  }

  @Override
  List<String> alsoRead() {
    return types == null ? List.of() : List.of(types);
  }
}
