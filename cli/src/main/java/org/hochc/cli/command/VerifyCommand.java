package org.hochc.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.api.Language;
import org.hochc.api.Options;
import org.hochc.api.Verdict;
import org.hochc.cli.report.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code hochc verify}. */
@Command(
    name = "verify",
    header = "Prove OCaml programs safe, or show a failing input.",
    description = {
      "",
      "A program is safe if no run ends in an uncaught exception, such as a failed assert. A run"
          + " evaluates the top level, then applies the entry to any arguments. Integers are taken"
          + " to be unbounded.",
      ""
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  hochc verify sum.ml",
      "  hochc verify --watch src",
      "  hochc verify --witness fails.ml sum.ml; ocaml fails.ml"
    })
public final class VerifyCommand extends CheckCommand {
  @Option(
      names = "--entry",
      paramLabel = "FUNCTION",
      description = "The function to call (default: main, else the last definition).")
  private @Nullable String entry;

  @Option(
      names = "--witness",
      paramLabel = "FILE",
      description = "Write a program that fails in the same way under 'ocaml FILE'.")
  private @Nullable Path witness;

  public VerifyCommand(Terminal terminal) {
    super(terminal, Language.OCAML);
  }

  @Override
  Options configure(Options options) {
    return entry == null ? options : options.withEntry(entry);
  }

  @Override
  List<Evidence> evidence() {
    List<Evidence> evidence = new ArrayList<>(super.evidence());
    if (witness != null) {
      evidence.add(
          new Evidence(
              "witness",
              witness,
              verdict ->
                  verdict instanceof Verdict.Unsafe unsafe
                      ? Optional.of(unsafe.counterexample().witness())
                      : Optional.empty()));
    }
    return evidence;
  }
}
