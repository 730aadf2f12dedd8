package org.hochc.cli.command;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.api.Language;
import org.hochc.api.Options;
import org.hochc.cli.batch.Inputs;
import org.hochc.cli.report.Terminal;

/** {@code hochc solve}. */
final class SolveCommand extends VerdictCommand {
  private final Supplier<Optional<String>> types =
      flags.file("--types FILE", "Check these refinement types, in place of searching for some.");

  SolveCommand(Terminal terminal) {
    super(
        terminal,
        Language.CLAUSES,
        "Solve files of higher-order Horn clauses.",
        "Reads the clause files of Horus and DefMono, nuHFL(Z) equations, and CHC-COMP's SMT-LIB,"
            + " whatever their names. The answer is refinement"
            + " types under which the goal is false, or a derivation of the goal.",
        "hochc solve iter.hochc",
        "hochc solve --types iter.types iter.hochc",
        "hochc solve --certificate proof.smt2 iter.hochc; z3 proof.smt2");
  }

  @Override
  Options configure(Options options) {
    return types
        .get()
        .map(file -> options.withTypes(Inputs.one(file, terminal.in())))
        .orElse(options);
  }

  @Override
  List<String> alsoRead() {
    return types.get().stream().toList();
  }
}
