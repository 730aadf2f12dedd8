package org.hochc.cli.report;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hochc.api.Assertion;
import org.hochc.api.Counterexample;
import org.hochc.api.FunctionReport;
import org.hochc.api.Place;
import org.hochc.api.Proof;
import org.hochc.api.Report;
import org.hochc.api.Verdict;
import org.hochc.api.Warning;
import org.hochc.cli.report.Page.Ink;

/** The parts of a text report that only a program has. */
final class ProgramText {
  private static final int ENTRIES_SHOWN = 12;
  private static final int FUNCTIONS_SHOWN = 100;
  private static final int ASSERTIONS_SHOWN = 20;
  private static final int WARNINGS_SHOWN = 10;

  /** A refinement type of more characters than this no longer reads at a glance. */
  private static final int LONGEST_TYPE = 120;

  private static final String UNDER_A_FUNCTION = " ".repeat(13);
  private static final List<Assertion.Status> BY_URGENCY =
      List.of(
          Assertion.Status.FAILS,
          Assertion.Status.UNKNOWN,
          Assertion.Status.UNREACHED,
          Assertion.Status.PROVED);

  private final Page page;
  private final Report report;
  private final boolean verbose;
  private final List<FunctionReport> exports;

  ProgramText(Page page, Report report, boolean verbose) {
    this.page = page;
    this.report = report;
    this.verbose = verbose;
    this.exports = ExportReports.of(report);
  }

  /** Says what was called: each export with its verdict, or else the entries. */
  void subjects() {
    List<String> entries = report.entries();
    if (!exports.isEmpty()) {
      exports();
    } else if (entries.isEmpty()) {
      page.line("  entry: none, so only the top level runs");
    } else {
      page.paragraph(
          entries.size() == 1 ? "  entry: " : "  entries: ",
          Words.some(entries, verbose ? entries.size() : ENTRIES_SHOWN));
    }
  }

  private void exports() {
    Comparator<FunctionReport> urgency =
        Comparator.comparing(
            export -> ExitStatus.of(ExportReports.verdict(export), export.termination()));
    List<FunctionReport> rest =
        page.some(exports, FUNCTIONS_SHOWN, urgency.reversed(), this::export);
    if (!rest.isEmpty()) {
      page.leftOut(
          "  ",
          Words.more(
              rest.stream().map(each -> Words.verdict(ExportReports.verdict(each))).toList()));
    }
  }

  private void export(FunctionReport export) {
    Verdict verdict = ExportReports.verdict(export);
    String word = Words.verdict(verdict);
    page.add("  ").add(Ink.of(ExitStatus.of(verdict)), word).add(" ".repeat(9 - word.length()));
    typing(export.name(), export.type().orElse(export.plainType()), export.plainType());
    export.raises().forEach(raise -> page.paragraph(UNDER_A_FUNCTION, Words.raise(raise)));
    switch (verdict.kind()) {
      case UNSAFE -> failure(export, ((Verdict.Unsafe) verdict).counterexample());
      case UNKNOWN -> {
        Verdict.Unknown unknown = (Verdict.Unknown) verdict;
        page.paragraph(UNDER_A_FUNCTION + "why: ", unknown.explanation());
        unknown.place().ifPresent(place -> page.line(UNDER_A_FUNCTION + "where: " + point(place)));
        page.paragraph(UNDER_A_FUNCTION + "try: ", unknown.advice());
      }
      case SAFE, SOLVABLE, UNSOLVABLE, INVALID, CRASHED -> {}
    }
    export
        .termination()
        .ifPresent(
            answer -> new TerminationText(page, report.file()).under(UNDER_A_FUNCTION, answer));
  }

  private void failure(FunctionReport export, Counterexample run) {
    page.paragraph(UNDER_A_FUNCTION + "failing call: ", call(run));
    Words.choices(run).ifPresent(made -> page.line(UNDER_A_FUNCTION + "free choices: " + made));
    page.line(
        UNDER_A_FUNCTION
            + run.brokenSpecification()
                .map("specification: "::concat)
                .orElse("uncaught: " + run.exception())
            + ", at "
            + line(run.place()));
    export
        .specification()
        .ifPresent(text -> page.paragraph(UNDER_A_FUNCTION + "safe with: ", text));
    Words.pastePlace(export).ifPresent(place -> page.line(UNDER_A_FUNCTION + "paste at: " + place));
  }

  private static String call(Counterexample run) {
    return run.call().orElse("none, as the top level fails");
  }

  /** Exports have their types on their own lines. */
  void proof(Proof proof) {
    if (!exports.isEmpty()) {
      return;
    }
    if (proof.method() == Proof.Method.ALL_RUNS) {
      page.line("  every possible run was made, and none fails");
    }
    Map<String, String> plain = new HashMap<>();
    report.functions().forEach(function -> plain.put(function.name(), function.plainType()));
    page.first(
        List.copyOf(proof.types().entrySet()),
        FUNCTIONS_SHOWN,
        "  ",
        "type",
        typed -> {
          page.add("  ");
          typing(
              typed.getKey(),
              typed.getValue(),
              plain.getOrDefault(typed.getKey(), typed.getValue()));
        });
  }

  private void typing(String name, String type, String plainType) {
    page.add(type.isEmpty() ? name : name + " : ");
    if (verbose || type.length() <= LONGEST_TYPE || type.equals(plainType)) {
      page.line(type);
    } else {
      page.add(plainType).line(Ink.FAINT, "  (--verbose shows its long refinement)");
    }
  }

  void counterexample(Counterexample failure) {
    page.excerpt(failure.place(), Ink.RED);
    page.paragraph(
        "Error: ",
        failure
            .brokenSpecification()
            .map("the specification does not hold: "::concat)
            .orElse("uncaught exception " + failure.exceptionValue()));
    page.paragraph("  failing call: ", call(failure));
    Words.choices(failure).ifPresent(made -> page.line("  free choices: " + made));
    List<Counterexample.Call> calls = failure.calls();
    if (calls.stream().allMatch(call -> failure.call().equals(Optional.of(call.text())))) {
      return;
    }
    page.line("  calls that lead there:");
    for (Counterexample.Call call : calls) {
      if (call.omittedBefore() > 0) {
        page.line(Ink.FAINT, "    ... " + Words.count(call.omittedBefore(), "more call"));
      }
      page.add("    " + call.text()).line(Ink.FAINT, "  (" + line(call.place()) + ")");
    }
  }

  void assertions() {
    if (report.assertions().isEmpty()) {
      return;
    }
    page.line("  assertions:");
    List<Assertion> rest =
        page.some(
            report.assertions(),
            ASSERTIONS_SHOWN,
            Comparator.comparing(assertion -> BY_URGENCY.indexOf(assertion.status())),
            this::assertion);
    if (!rest.isEmpty()) {
      page.leftOut("    ", Words.more(rest.stream().map(each -> Words.of(each.status())).toList()));
    }
  }

  private void assertion(Assertion assertion) {
    Ink ink =
        switch (assertion.status()) {
          case PROVED -> Ink.GREEN;
          case FAILS -> Ink.RED;
          case UNKNOWN, UNREACHED -> Ink.YELLOW;
        };
    page.add("    " + point(assertion.place()) + ": ").line(ink, Words.of(assertion.status()));
  }

  void warnings() {
    // Many of one kind must not hide the only one of another.
    Map<Warning.Kind, Long> counts =
        report.warnings().stream()
            .collect(Collectors.groupingBy(Warning::kind, Collectors.counting()));
    List<Warning> rest =
        page.some(
            report.warnings(),
            WARNINGS_SHOWN,
            Comparator.comparing(warning -> counts.getOrDefault(warning.kind(), 0L)),
            warning -> {
              page.excerpt(warning.place(), Ink.YELLOW);
              page.paragraph("Warning [" + Words.of(warning.kind()) + "]: ", warning.message());
            });
    if (!rest.isEmpty()) {
      page.leftOut("", Words.more(rest.stream().map(each -> Words.of(each.kind())).toList()));
    }
  }

  private String point(Place place) {
    return line(place) + ", column " + place.start().column();
  }

  /** The line of a place, with its file if that is another. */
  private String line(Place place) {
    return (place.file().equals(report.file()) ? "" : place.file() + ", ")
        + "line "
        + place.start().line();
  }
}
