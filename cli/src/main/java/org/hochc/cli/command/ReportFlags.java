package org.hochc.cli.command;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.hochc.api.Language;
import org.hochc.cli.report.Format;

/** The options that say how to report. */
final class ReportFlags {
  private final Supplier<Optional<Format>> format;
  private final BooleanSupplier verbose;

  ReportFlags(Flags flags) {
    Flags reports = flags.in(Flags.Group.REPORTS);
    format =
        reports.choice(
            "--format FORMAT",
            Format.class,
            "text (default); json, one object a line; or sarif, for code scanning. solve also has smtlib: sat, unsat or unknown.");
    verbose = reports.toggle("-v --verbose", "Leave out nothing, and show what was tried.");
  }

  Format format(Language language) {
    Format chosen = format.get().orElse(Format.TEXT);
    Misuse.unless(
        chosen != Format.SMTLIB || language == Language.CLAUSES,
        "--format smtlib is only for solve");
    return chosen;
  }

  boolean verbose() {
    return verbose.getAsBoolean();
  }
}
