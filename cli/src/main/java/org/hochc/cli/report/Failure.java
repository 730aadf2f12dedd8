package org.hochc.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.api.Counterexample;
import org.hochc.api.FunctionReport;
import org.hochc.api.Place;
import org.hochc.api.Report;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;

/**
 * A failure of one export of a file, or of its top level. It leaves out the witness program, so
 * that a run over a whole project can keep them all.
 *
 * @param function absent if it is the top level that fails
 * @param whatItDoes words to follow its name, such as {@code raises Not_found}
 * @param precondition a specification under which the function was proved safe
 * @param pastePlace where that goes, unless it goes without saying
 */
public record Failure(
    String file,
    Optional<String> function,
    String exception,
    String whatItDoes,
    Place place,
    Optional<String> call,
    Optional<String> choices,
    Optional<String> precondition,
    Optional<String> pastePlace) {

  /** Stands in place of the exception of a run that never ends. No exception has such a name. */
  public static final String DIVERGES = "diverges";

  /** How likely a failure is to be a bug, the likeliest first. */
  enum Severity {
    ASSERTION_OR_MISSING_CASE,
    BOUND_OR_DIVISION,
    /** The function only passes on what something that it calls raises. */
    PASSED_ON
  }

  /** All that a report on a file's exports has. */
  public static List<Failure> in(Report report) {
    List<Failure> failures = new ArrayList<>();
    for (FunctionReport export : ExportReports.of(report)) {
      if (ExportReports.verdict(export) instanceof Verdict.Unsafe unsafe
          && unsafe.counterexample().call().isPresent()) {
        failures.add(of(report, Optional.of(export), unsafe.counterexample()));
      }
    }
    if (report.verdict() instanceof Verdict.Unsafe unsafe
        && (failures.isEmpty() || unsafe.counterexample().call().isEmpty())) {
      failures.add(0, of(report, Optional.empty(), unsafe.counterexample()));
    }
    for (FunctionReport export : ExportReports.of(report)) {
      endless(report, Optional.of(export.name()), export.termination()).ifPresent(failures::add);
    }
    endless(report, Optional.empty(), ExportReports.ownTermination(report))
        .ifPresent(failures::add);
    return failures;
  }

  private static Optional<Failure> endless(
      Report report, Optional<String> function, Optional<Termination> answer) {
    return answer
        .filter(Termination.Diverges.class::isInstance)
        .map(Termination.Diverges.class::cast)
        .map(
            run ->
                new Failure(
                    report.file(),
                    function,
                    DIVERGES,
                    "diverges: " + Words.endless(run),
                    Problem.firstLine(run.place()),
                    run.call(),
                    Words.choices(run),
                    Optional.empty(),
                    Optional.empty()));
  }

  boolean diverges() {
    return exception.equals(DIVERGES);
  }

  private static Failure of(Report report, Optional<FunctionReport> export, Counterexample run) {
    return new Failure(
        report.file(),
        export.map(FunctionReport::name),
        run.exception(),
        run.brokenSpecification()
            .map("breaks its specification: "::concat)
            .orElse(
                "raises "
                    + run.exceptionValue()
                    + (export.filter(FunctionReport::raisesAreListed).isPresent()
                        ? ", which no @raise tag of it names"
                        : "")),
        run.place(),
        run.call(),
        Words.choices(run),
        export.flatMap(FunctionReport::specification),
        export.flatMap(Words::pastePlace));
  }

  /** This only orders a report, so the names of exceptions are evidence enough. */
  Severity severity() {
    return switch (exception) {
      case "Assert_failure", "Match_failure", DIVERGES -> Severity.ASSERTION_OR_MISSING_CASE;
      case "Division_by_zero" -> Severity.BOUND_OR_DIVISION;
      default ->
          whatItDoes.contains("out of bounds") ? Severity.BOUND_OR_DIVISION : Severity.PASSED_ON;
    };
  }
}
