package org.hochc.cli.report;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.hochc.api.Integers;
import org.hochc.api.Report;
import org.hochc.api.Verdict;
import org.hochc.cli.report.Page.Ink;
import org.hochc.core.portfolio.Attempt;

/** Reports for a person. Errors go to standard error, as a compiler's do. */
final class TextReporter implements Reporter {
  static final String UNBOUNDED = "Integers are taken to be unbounded: overflow is not checked.";

  /** A derivation can have thousands of steps; so many, nearest the goal, are shown. */
  private static final int STEPS_SHOWN = 30;

  private final Terminal terminal;
  private final Style style;
  private final Page page;
  private boolean first = true;
  private boolean anySafe;

  TextReporter(Terminal terminal, Style style) {
    this.terminal = terminal;
    this.style = style;
    this.page = new Page(terminal.colour(), style.verbose());
  }

  @Override
  public void report(Report report) {
    ExitStatus status = ExitStatus.of(report.verdict());
    boolean error = status == ExitStatus.BAD_INPUT || status == ExitStatus.BUG;
    if (!first) {
      page.line("");
    }
    first = false;
    page.add(Ink.BOLD, report.file() + ": ")
        .add(Ink.of(status), Words.verdict(report.verdict()))
        .line(Ink.FAINT, " (" + Words.seconds(report.time(), 2) + " s)");
    ProgramText program = new ProgramText(page, report, style.verbose());
    if (hasEntries(report)) {
      program.subjects();
    }
    if (!ExportReports.explain(report)) {
      evidence(report.verdict(), program);
    }
    program.assertions();
    report
        .termination()
        .ifPresent(
            answer ->
                new TerminationText(page, report.file())
                    .ofFile(answer, ExportReports.ownTermination(report).isEmpty()));
    program.warnings();
    if (style.verbose()) {
      attempts(report.attempts());
    }
    anySafe |=
        report.verdict() instanceof Verdict.Safe
            || ExportReports.of(report).stream()
                .map(ExportReports::verdict)
                .anyMatch(Verdict.Safe.class::isInstance);
    page.writeTo(error ? terminal.err() : terminal.out());
  }

  @Override
  public void finish(Tally tally) {
    if (tally.files() > 1) {
      page.line("");
      page.line(Ink.of(tally.status()), tally.summary());
    }
    if (anySafe && style.integers() == Integers.UNBOUNDED) {
      page.line(Ink.FAINT, UNBOUNDED);
    }
    page.writeTo(terminal.out());
  }

  /** An unknown with no entry may be of clauses, or of a program that was not read in time. */
  private static boolean hasEntries(Report report) {
    return switch (report.verdict().kind()) {
      case SAFE, UNSAFE -> true;
      case UNKNOWN ->
          !report.entries().isEmpty()
              || !report.assertions().isEmpty()
              || !report.functions().isEmpty();
      case SOLVABLE, UNSOLVABLE, INVALID, CRASHED -> false;
    };
  }

  private void evidence(Verdict verdict, ProgramText program) {
    switch (verdict.kind()) {
      case SAFE -> program.proof(((Verdict.Safe) verdict).proof());
      case UNSAFE -> program.counterexample(((Verdict.Unsafe) verdict).counterexample());
      case SOLVABLE -> types((Verdict.Solvable) verdict);
      case UNSOLVABLE -> derivation((Verdict.Unsolvable) verdict);
      case UNKNOWN -> unknown((Verdict.Unknown) verdict);
      case INVALID -> invalid((Verdict.Invalid) verdict);
      case CRASHED -> crashed((Verdict.Crashed) verdict);
    }
  }

  private void unknown(Verdict.Unknown unknown) {
    unknown.place().ifPresent(place -> page.excerpt(place, Ink.YELLOW));
    page.paragraph("  why: ", unknown.explanation());
    page.paragraph("  try: ", unknown.advice());
  }

  private void invalid(Verdict.Invalid invalid) {
    invalid
        .place()
        .ifPresentOrElse(
            place -> page.excerpt(place, Ink.RED),
            () -> page.line(Ink.BOLD, "File \"" + invalid.file() + "\", line 1, characters 0-0:"));
    page.paragraph("Error: ", invalid.message());
  }

  private void crashed(Verdict.Crashed crashed) {
    page.paragraph("Internal error: ", style.verbose() ? crashed.stackTrace() : crashed.message());
    page.line(
        "This is a bug of hochc, not of the input."
            + (style.verbose() ? "" : " --verbose shows where."));
  }

  private void types(Verdict.Solvable solvable) {
    switch (solvable.dialect()) {
      case CLAUSE_FILE -> {}
      case HFL ->
          page.line(
              "  the formula is valid; a predicate is true wherever its type's refinement is");
      case SMT_LIB -> page.line("  sat: the clauses have a model");
    }
    page.paragraph("  ", solvable.typeFile());
  }

  private void derivation(Verdict.Unsolvable unsolvable) {
    String values = Words.values(unsolvable);
    page.line(
        switch (unsolvable.dialect()) {
          case CLAUSE_FILE -> "  the goal holds" + values + ":";
          case HFL -> "  the formula is invalid" + values + ", as each of these is false:";
          case SMT_LIB -> "  unsat: the body of a query holds" + values + ":";
        });
    List<Verdict.Step> steps = unsolvable.derivation();
    page.first(
        IntStream.range(0, steps.size()).boxed().toList(),
        STEPS_SHOWN,
        "    ",
        "step",
        i -> {
          StringJoiner premises = new StringJoiner(", ", "  (from ", ")").setEmptyValue("");
          steps.get(i).premises().forEach(index -> premises.add(Integer.toString(index + 1)));
          page.add("    " + (i + 1) + ". " + steps.get(i).fact())
              .line(Ink.FAINT, premises.toString());
        });
  }

  private void attempts(List<Attempt> attempts) {
    if (!attempts.isEmpty()) {
      page.line("  tried:");
    }
    for (Attempt attempt : attempts) {
      page.line(
          Ink.FAINT,
          "    "
              + Words.seconds(attempt.time(), 3)
              + " s  "
              + attempt.name()
              + ": "
              + attempt.result());
    }
  }
}
