package org.hochc.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.api.Assertion;
import org.hochc.api.Counterexample;
import org.hochc.api.FunctionReport;
import org.hochc.api.Place;
import org.hochc.api.Report;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;

/**
 * One thing to mark in the source, as a SARIF result or in an editor.
 *
 * @param place where it is; one that is empty and at the start of the file stands for all of it
 * @param calls the calls that led to a failure, outermost first
 */
public record Problem(Rule rule, String message, Place place, List<Counterexample.Call> calls) {
  private Problem(Rule rule, String message, Place place) {
    this(rule, message, place, List.of());
  }

  /** All that a report has. A proof with no warning has none, and so has a bug of hochc. */
  public static List<Problem> in(Report report) {
    Set<Problem> problems = new LinkedHashSet<>();
    if (!ExportReports.explain(report)) {
      Place open =
          report.assertions().stream()
              .filter(assertion -> assertion.status() == Assertion.Status.UNKNOWN)
              .map(Assertion::place)
              .findFirst()
              .orElse(wholeOf(report.file()));
      of(report.verdict(), "Not proved", open, report.file()).ifPresent(problems::add);
    }
    ExportReports.of(report).forEach(export -> of(export).ifPresent(problems::add));
    Set<Place> marked = problems.stream().map(Problem::place).collect(Collectors.toSet());
    ExportReports.terminations(report)
        .forEach(answer -> of(answer, report.file()).ifPresent(problems::add));
    List<Problem> all = new ArrayList<>(problems);
    for (Assertion assertion : report.assertions()) {
      if (!marked.contains(assertion.place())) {
        of(assertion).ifPresent(all::add);
      }
    }
    report
        .warnings()
        .forEach(each -> all.add(new Problem(Rule.of(each.kind()), each.message(), each.place())));
    return all;
  }

  public static Optional<Problem> of(FunctionReport function) {
    Place place = function.place();
    return function
        .verdict()
        .flatMap(
            verdict ->
                of(verdict, function.name() + " is not proved", firstLine(place), place.file()));
  }

  public static Problem of(Counterexample failure) {
    return new Problem(
        Rule.UNCAUGHT_EXCEPTION,
        failure
                .brokenSpecification()
                .map(any -> "The specification does not hold")
                .orElse("Uncaught exception " + failure.exception())
            + failure.call().map(call -> " in the call " + call).orElse(" at the top level")
            + Words.choices(failure).map(made -> ", with the free choices " + made).orElse("")
            + failure.brokenSpecification().map(": "::concat).orElse("")
            + ".",
        failure.place(),
        failure.calls());
  }

  private static Optional<Problem> of(Termination answer, String file) {
    return switch (answer.kind()) {
      case TERMINATES -> Optional.empty();
      case DIVERGES -> {
        Termination.Diverges run = (Termination.Diverges) answer;
        String message =
            "Diverges: "
                + Words.endless(run)
                + run.call().map(call -> " in the call " + call).orElse(" at the top level")
                + Words.choices(run).map(made -> ", with the free choices " + made).orElse("")
                + ".";
        yield Optional.of(new Problem(Rule.DIVERGES, message, firstLine(run.place())));
      }
      case UNKNOWN -> {
        Termination.Unknown unknown = (Termination.Unknown) answer;
        String message =
            "Termination is not proved: "
                + unknown.explanation()
                + ". Try: "
                + unknown.advice()
                + ".";
        yield Optional.of(
            new Problem(
                Rule.TERMINATION_NOT_PROVED,
                message,
                unknown.place().map(Problem::firstLine).orElse(wholeOf(file))));
      }
    };
  }

  /** Whether it is about its file as a whole. */
  public boolean hasNoPlace() {
    return place.equals(wholeOf(place.file()));
  }

  private static Optional<Problem> of(Verdict verdict, String notProved, Place open, String file) {
    return switch (verdict.kind()) {
      case SAFE, SOLVABLE, CRASHED -> Optional.empty();
      case UNSAFE -> Optional.of(of(((Verdict.Unsafe) verdict).counterexample()));
      case UNSOLVABLE ->
          Optional.of(
              new Problem(
                  Rule.UNSOLVABLE, unsolvable((Verdict.Unsolvable) verdict), wholeOf(file)));
      case UNKNOWN -> {
        Verdict.Unknown unknown = (Verdict.Unknown) verdict;
        String message =
            notProved + ": " + unknown.explanation() + ". Try: " + unknown.advice() + ".";
        yield Optional.of(new Problem(Rule.NOT_PROVED, message, unknown.place().orElse(open)));
      }
      case INVALID -> {
        Verdict.Invalid invalid = (Verdict.Invalid) verdict;
        yield Optional.of(new Problem(Rule.BAD_INPUT, invalid.message(), placeOf(invalid)));
      }
    };
  }

  private static String unsolvable(Verdict.Unsolvable verdict) {
    String values = Words.values(verdict);
    return switch (verdict.dialect()) {
      case CLAUSE_FILE ->
          "Unsolvable: the goal must never hold, but the clauses derive it" + values + ".";
      case HFL -> "Unsolvable: the formula is invalid" + values + ".";
      case SMT_LIB -> "Unsolvable (unsat): the clauses derive false" + values + ".";
    };
  }

  private static Optional<Problem> of(Assertion assertion) {
    Place place = assertion.place();
    return switch (assertion.status()) {
      // One that is unreached has a warning.
      case PROVED, UNREACHED -> Optional.empty();
      case FAILS ->
          Optional.of(
              new Problem(Rule.UNCAUGHT_EXCEPTION, "This assertion fails in some run.", place));
      case UNKNOWN ->
          Optional.of(
              new Problem(
                  Rule.NOT_PROVED, "This assertion was neither proved nor seen to fail.", place));
    };
  }

  static Place placeOf(Verdict.Invalid invalid) {
    return invalid.place().orElse(wholeOf(invalid.file()));
  }

  private static Place wholeOf(String file) {
    Place.Position start = new Place.Position(1, 0, 0);
    return new Place(file, start, start, "");
  }

  /** To mark all of a definition would hide what else is marked in it. */
  static Place firstLine(Place place) {
    String text = place.sourceLine();
    Place.Position end =
        new Place.Position(place.start().line(), text.getBytes(UTF_8).length, text.length());
    return place.end().line() == end.line()
        ? place
        : new Place(place.file(), place.start(), end, text);
  }
}
