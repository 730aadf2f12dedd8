package org.hochc.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hochc.api.Integers;
import org.hochc.api.Language;
import org.hochc.api.Options;
import org.hochc.api.Report;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;
import org.hochc.cli.report.Terminal;

/** {@code hochc verify}. */
final class VerifyCommand extends VerdictCommand {
  private final EntryFlags entries = new EntryFlags(flags);
  private final ProgramFlags program = new ProgramFlags(flags);
  private final BooleanSupplier strict =
      flags.toggle("--strict", "Exit with 3 if there is a warning.");
  private final Supplier<Optional<String>> witness =
      flags
          .in(Flags.Group.REPORTS)
          .file(
              "--witness FILE",
              "Write a program that fails, or diverges, in the same way under 'ocaml FILE'.");

  VerifyCommand(Terminal terminal) {
    super(
        terminal,
        Language.OCAML,
        "Prove OCaml programs safe, or show a failing input.",
        "A program is safe if no run ends in an uncaught exception, such as a failed assert. A run evaluates the"
            + " top level, then applies an entry to any arguments.",
        "hochc verify sum.ml",
        "hochc verify --all --watch src",
        "hochc verify --witness fails.ml sum.ml; ocaml fails.ml");
  }

  @Override
  Options configure(Options options) {
    return program.configure(entries.configure(options));
  }

  @Override
  Integers integers() {
    return program.integers();
  }

  @Override
  boolean listsFunctions() {
    return entries.all();
  }

  @Override
  boolean strict() {
    return strict.getAsBoolean();
  }

  @Override
  List<Evidence> evidence() {
    List<Evidence> evidence = new ArrayList<>(super.evidence());
    witness
        .get()
        .ifPresent(file -> evidence.add(new Evidence("witness", file, VerifyCommand::witness)));
    return evidence;
  }

  private static Optional<String> witness(Report report) {
    // With both to show, it is the run that --termination asked for.
    if (report.termination().orElse(null) instanceof Termination.Diverges run) {
      return Optional.of(run.witness());
    }
    return report.verdict() instanceof Verdict.Unsafe unsafe
        ? Optional.of(unsafe.counterexample().witness())
        : Optional.empty();
  }
}
