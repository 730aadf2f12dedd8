package org.hochc.cli.report;

import java.util.List;
import java.util.stream.Stream;
import org.hochc.api.FunctionReport;
import org.hochc.api.Report;
import org.hochc.api.Verdict;

/** The functions of a report that were checked one by one, as {@code --all} asks. */
final class Exports {
  private Exports() {}

  static List<FunctionReport> of(Report report) {
    return report.functions().stream().filter(function -> function.verdict().isPresent()).toList();
  }

  /**
   * Whether the file is unknown just because some exports are, which each give their own reason.
   */
  static boolean explain(Report report) {
    return report.verdict() instanceof Verdict.Unknown
        && of(report).stream().map(Exports::verdict).anyMatch(Verdict.Unknown.class::isInstance);
  }

  /** The file's own verdict, and that of each export. */
  static Stream<Verdict> verdicts(Report report) {
    return Stream.concat(Stream.of(report.verdict()), of(report).stream().map(Exports::verdict));
  }

  static Verdict verdict(FunctionReport export) {
    return export.verdict().orElseThrow();
  }
}
