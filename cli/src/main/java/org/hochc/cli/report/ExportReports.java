package org.hochc.cli.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.api.FunctionReport;
import org.hochc.api.Report;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;

/** The functions of a report that were checked one by one, as {@code --all} asks. */
final class ExportReports {
  private ExportReports() {}

  static List<FunctionReport> of(Report report) {
    return report.functions().stream().filter(function -> function.verdict().isPresent()).toList();
  }

  /**
   * Whether the file is unknown just because some exports are, which each give their own reason.
   */
  static boolean explain(Report report) {
    return report.verdict() instanceof Verdict.Unknown
        && of(report).stream()
            .map(ExportReports::verdict)
            .anyMatch(Verdict.Unknown.class::isInstance);
  }

  /** The file's own verdict, and that of each export. */
  static Stream<Verdict> verdicts(Report report) {
    return Stream.concat(
        Stream.of(report.verdict()), of(report).stream().map(ExportReports::verdict));
  }

  static Verdict verdict(FunctionReport export) {
    return export.verdict().orElseThrow();
  }

  /** The file's own answer on termination, and that of each export. */
  static Stream<Termination> terminations(Report report) {
    return Stream.concat(
        report.termination().stream(),
        of(report).stream().flatMap(export -> export.termination().stream()));
  }

  /** The file's answer on termination, unless it only repeats that of an export. */
  static Optional<Termination> ownTermination(Report report) {
    return report
        .termination()
        .filter(
            answer ->
                of(report).stream()
                    .noneMatch(
                        export ->
                            answer instanceof Termination.Terminates
                                || export.termination().equals(Optional.of(answer))));
  }
}
