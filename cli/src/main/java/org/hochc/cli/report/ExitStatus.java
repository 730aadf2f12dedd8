package org.hochc.cli.report;

import java.util.Optional;
import java.util.function.Predicate;
import org.hochc.api.Report;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;

/** How a run ends. Of several, the one declared last applies. */
public enum ExitStatus {
  PROVED(0),
  UNKNOWN(3),
  REFUTED(1),
  BAD_INPUT(2),
  BUG(4);

  private final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }

  public static ExitStatus of(Verdict verdict) {
    return switch (verdict.kind()) {
      case SAFE, SOLVABLE -> PROVED;
      case UNSAFE, UNSOLVABLE -> REFUTED;
      case UNKNOWN -> UNKNOWN;
      case INVALID -> BAD_INPUT;
      case CRASHED -> BUG;
    };
  }

  public static ExitStatus of(Termination answer) {
    return switch (answer.kind()) {
      case TERMINATES -> PROVED;
      case DIVERGES -> REFUTED;
      case UNKNOWN -> UNKNOWN;
    };
  }

  /** By a verdict, and by the answer on termination if there is one. */
  static ExitStatus of(Verdict verdict, Optional<Termination> termination) {
    return of(verdict).and(termination.map(ExitStatus::of).orElse(PROVED));
  }

  /**
   * What a report means to {@code hochc check}. A failure that is accepted counts for nothing. Nor,
   * unless it is strict, do unknowns, warnings, and valid OCaml that hochc cannot read.
   */
  public static ExitStatus ofModule(Report report, Predicate<Failure> accepted, boolean strict) {
    Verdict verdict = report.verdict();
    if (ExportReports.verdicts(report).anyMatch(Verdict.Crashed.class::isInstance)) {
      return BUG;
    }
    if (verdict instanceof Verdict.Invalid invalid && !isOurLimit(invalid)) {
      return BAD_INPUT;
    }
    if (!Failure.in(report).stream().allMatch(accepted)) {
      return REFUTED;
    }
    boolean open =
        report.warnings().stream().anyMatch(each -> !each.kind().isNote())
            || ExportReports.terminations(report).anyMatch(Termination.Unknown.class::isInstance)
            || ExportReports.verdicts(report)
                .anyMatch(
                    each -> each instanceof Verdict.Unknown || each instanceof Verdict.Invalid);
    return strict && open ? UNKNOWN : PROVED;
  }

  /** Whether the file may be valid, and is beyond hochc. */
  static boolean isOurLimit(Verdict.Invalid invalid) {
    return switch (invalid.fault()) {
      case NOT_SUPPORTED, LIMIT -> true;
      case UNREADABLE, SYNTAX, TYPE -> false;
    };
  }

  public ExitStatus and(ExitStatus other) {
    return compareTo(other) >= 0 ? this : other;
  }
}
