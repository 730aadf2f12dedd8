package org.hochc.cli.report;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.hochc.api.Assertion;
import org.hochc.api.Counterexample;
import org.hochc.api.Place;
import org.hochc.api.Proof;
import org.hochc.api.Report;
import org.hochc.api.Verdict;
import org.hochc.core.portfolio.Attempt;

/** Reports for a person. Errors go to standard error, as a compiler's do. */
final class TextReporter implements Reporter {
  private static final String BOLD = "1";
  private static final String FAINT = "2";
  private static final String RED = "1;31";
  private static final String GREEN = "1;32";
  private static final String YELLOW = "1;33";

  /** A derivation can have thousands of steps; so many, nearest the goal, are shown. */
  private static final int STEPS_SHOWN = 30;

  private final Terminal terminal;
  private final boolean verbose;
  private final StringBuilder text = new StringBuilder();
  private boolean first = true;
  private boolean anySafe;

  TextReporter(Terminal terminal, boolean verbose) {
    this.terminal = terminal;
    this.verbose = verbose;
  }

  @Override
  public void report(Report report) {
    ExitStatus status = ExitStatus.of(report.verdict());
    if (!first) {
      line("");
    }
    first = false;
    append(BOLD, report.file() + ": ");
    append(colour(status), Words.verdict(report.verdict()));
    line(FAINT, " (" + Words.seconds(report.time(), 2) + " s)");
    evidence(report.verdict());
    assertions(report.assertions());
    if (verbose) {
      attempts(report.attempts());
    }
    flush(
        status == ExitStatus.BAD_INPUT || status == ExitStatus.BUG
            ? terminal.err()
            : terminal.out());
  }

  @Override
  public void finish(Tally tally) {
    if (tally.files() > 1) {
      line("");
      line(colour(tally.status()), tally.summary());
    }
    if (anySafe) {
      line(FAINT, "Integers are taken to be unbounded: overflow is not checked.");
    }
    flush(terminal.out());
  }

  private void evidence(Verdict verdict) {
    if (verdict instanceof Verdict.Safe safe) {
      anySafe = true;
      proof(safe.proof());
    } else if (verdict instanceof Verdict.Solvable solvable) {
      paragraph("  ", solvable.typeFile());
    } else if (verdict instanceof Verdict.Unsafe unsafe) {
      counterexample(unsafe.counterexample());
    } else if (verdict instanceof Verdict.Unsolvable unsolvable) {
      derivation(unsolvable);
    } else if (verdict instanceof Verdict.Unknown unknown) {
      paragraph("  why: ", unknown.explanation());
      paragraph("  try: ", unknown.advice());
    } else if (verdict instanceof Verdict.Invalid invalid) {
      invalid
          .place()
          .ifPresentOrElse(
              this::place,
              () -> line(BOLD, "File \"" + invalid.file() + "\", line 1, characters 0-0:"));
      paragraph("Error: ", invalid.message());
    } else if (verdict instanceof Verdict.Crashed crashed) {
      paragraph("Internal error: ", verbose ? crashed.stackTrace() : crashed.message());
      line(
          "This is a bug of hochc, not of the input." + (verbose ? "" : " --verbose shows where."));
    } else {
      throw new AssertionError(verdict);
    }
  }

  private void proof(Proof proof) {
    if (proof.method() == Proof.Method.ALL_RUNS) {
      line("  every possible run was made, and none fails");
    }
    proof.types().forEach((name, type) -> paragraph("  " + name + " : ", type));
  }

  private void counterexample(Counterexample failure) {
    place(failure.place());
    paragraph("Error: ", "uncaught exception " + failure.exceptionValue());
    paragraph("  failing call: ", failure.call().orElse("none, as the top level fails"));
    if (!failure.choices().isEmpty()) {
      line(
          "  free choices: "
              + failure.choices().stream()
                  .map(Counterexample.Choice::text)
                  .collect(Collectors.joining(", ")));
    }
    List<Counterexample.Call> calls = failure.calls();
    if (calls.stream().anyMatch(call -> !failure.call().equals(Optional.of(call.text())))) {
      calls(calls);
    }
  }

  private void calls(List<Counterexample.Call> calls) {
    line("  calls that lead there:");
    for (Counterexample.Call call : calls) {
      if (call.omittedBefore() > 0) {
        line(FAINT, "    ... " + Words.count(call.omittedBefore(), "more call"));
      }
      text.append("    ").append(Words.printable(call.text()));
      line(FAINT, "  (line " + call.place().start().line() + ")");
    }
  }

  private void derivation(Verdict.Unsolvable unsolvable) {
    StringJoiner values = new StringJoiner(", ", " for ", "").setEmptyValue("");
    unsolvable.values().forEach((name, value) -> values.add(name + " = " + value));
    line("  the goal holds" + values + ":");
    List<Verdict.Step> steps = unsolvable.derivation();
    int shown = verbose ? steps.size() : Math.min(steps.size(), STEPS_SHOWN);
    for (int i = 0; i < shown; i++) {
      Verdict.Step step = steps.get(i);
      text.append("    ").append(i + 1).append(". ").append(Words.printable(step.fact()));
      StringJoiner premises = new StringJoiner(", ", "  (from ", ")").setEmptyValue("");
      step.premises().forEach(index -> premises.add(Integer.toString(index + 1)));
      line(FAINT, premises.toString());
    }
    if (shown < steps.size()) {
      line(
          FAINT,
          "    ... " + Words.count(steps.size() - shown, "more step") + ", which --verbose shows");
    }
  }

  private void assertions(List<Assertion> assertions) {
    if (!assertions.isEmpty()) {
      line("  assertions:");
    }
    for (Assertion assertion : assertions) {
      Place.Position at = assertion.place().start();
      text.append("    line ")
          .append(at.line())
          .append(", column ")
          .append(at.column())
          .append(": ");
      String colour =
          switch (assertion.status()) {
            case PROVED -> GREEN;
            case FAILS -> RED;
            case UNKNOWN, UNREACHED -> YELLOW;
          };
      line(colour, Words.of(assertion.status()));
    }
  }

  private void attempts(List<Attempt> attempts) {
    if (!attempts.isEmpty()) {
      line("  tried:");
    }
    for (Attempt attempt : attempts) {
      line(
          FAINT,
          "    "
              + Words.seconds(attempt.time(), 3)
              + " s  "
              + attempt.name()
              + ": "
              + attempt.result());
    }
  }

  private void place(Place place) {
    Excerpt excerpt = Excerpt.of(place);
    line(BOLD, Excerpt.heading(place));
    line(excerpt.line());
    line(RED, excerpt.carets());
  }

  /** Later lines of the body are indented to stand under its first. */
  private void paragraph(String label, String body) {
    String margin = label;
    for (String line : body.lines().toList()) {
      line(margin + line);
      margin = " ".repeat(label.length());
    }
  }

  private void line(String line) {
    text.append(Words.printable(line)).append('\n');
  }

  private void line(String colour, String line) {
    append(colour, line);
    text.append('\n');
  }

  private void append(String colour, String words) {
    String shown = Words.printable(words);
    text.append(terminal.colour() ? "\u001B[" + colour + "m" + shown + "\u001B[0m" : shown);
  }

  private void flush(PrintWriter to) {
    to.print(text);
    to.flush();
    text.setLength(0);
  }

  private static String colour(ExitStatus status) {
    return switch (status) {
      case PROVED -> GREEN;
      case UNKNOWN -> YELLOW;
      case REFUTED, BAD_INPUT, BUG -> RED;
    };
  }
}
