package org.hochc.cli.report;

import org.hochc.api.Place;
import org.hochc.api.Report;
import org.hochc.api.Verdict;

/**
 * Answers as a Horn solver of CHC-COMP does. Standard output has only responses of SMT-LIB, and
 * reasons and warnings go to standard error.
 */
record SmtLibReporter(Terminal terminal) implements Reporter {
  @Override
  public void report(Report report) {
    Verdict verdict = report.verdict();
    terminal.out().print(response(verdict));
    terminal.out().flush();
    if (verdict instanceof Verdict.Unknown unknown) {
      terminal.note(report.file() + ": " + unknown.explanation());
    }
    report
        .warnings()
        .forEach(warning -> terminal.note(at(warning.place()) + "warning: " + warning.message()));
  }

  private static String response(Verdict verdict) {
    return switch (verdict.kind()) {
      case SOLVABLE -> "sat\n" + ((Verdict.Solvable) verdict).model().orElse("");
      case UNSOLVABLE -> "unsat\n";
      case UNKNOWN -> "unknown\n";
      case INVALID -> {
        Verdict.Invalid invalid = (Verdict.Invalid) verdict;
        yield error(
            invalid.place().map(SmtLibReporter::at).orElse(invalid.file() + ": ")
                + invalid.message());
      }
      case CRASHED -> error("a bug of hochc: " + ((Verdict.Crashed) verdict).message());
      case SAFE, UNSAFE -> throw new IllegalArgumentException("SMT-LIB has no verdict on programs");
    };
  }

  private static String at(Place place) {
    return place.file()
        + ", line "
        + place.start().line()
        + " column "
        + place.start().column()
        + ": ";
  }

  private static String error(String message) {
    return "(error \"" + Words.printable(message).replace("\"", "\"\"") + "\")\n";
  }

  @Override
  public void finish(Tally tally) {}
}
