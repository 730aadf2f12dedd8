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

  ReportFlags(Flags flags, Language language) {
    boolean clauses = language == Language.CLAUSES;
    Flags reports = flags.in(Flags.Group.REPORTS);
    format =
        reports.choice(
            "--format FORMAT",
            Format.class,
            clauses ? Format.values() : new Format[] {Format.TEXT, Format.JSON, Format.SARIF},
            "text (default); json, one object a line; "
                + (clauses ? "smtlib, as Horn solvers answer; " : "")
                + "or sarif, for code scanning.");
    verbose = reports.toggle("-v --verbose", "Leave out nothing, and show what was tried.");
  }

  Format format() {
    return format.get().orElse(Format.TEXT);
  }

  boolean verbose() {
    return verbose.getAsBoolean();
  }
}
