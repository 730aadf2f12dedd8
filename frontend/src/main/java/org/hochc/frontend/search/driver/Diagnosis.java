package org.hochc.frontend.search.driver;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.search.driver.VerifyOptions.Flag;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.AssertionEvidence;

/** Finds the status of each assertion, and the places to blame for the questions that stay open. */
final class Diagnosis {
  private final Agenda agenda;
  private final Program program;
  private final List<QuestionState> checks;
  private final VerifyOptions options;
  private final Deadline deadline;
  private final AssertionEvidence assertions;

  /** There is one check for each question of the agenda, in order. */
  Diagnosis(Agenda agenda, List<QuestionState> checks, VerifyOptions options, Deadline deadline) {
    this.agenda = agenda;
    this.program = agenda.program();
    this.checks = checks;
    this.options = options;
    this.deadline = deadline;
    this.assertions = new AssertionEvidence(agenda);
  }

  /** An export that was set aside may reach any assertion. */
  Set<Span> reachedAssertions() {
    return agenda.isComplete()
        ? checks.stream().flatMap(check -> check.assertions().stream()).collect(Collectors.toSet())
        : Set.copyOf(program.assertions());
  }

  Statuses statuses(Set<Span> unreached) {
    for (QuestionState check : checks) {
      check.finding().safe().ifPresent(assertions::add);
      assertions.addRunsOf(check.inquiry().question());
      if (check.finding() instanceof Finding.Failed failed) {
        assertions.add(failed.evidence());
      }
    }
    Deadline limit =
        checks.get(0).finding() instanceof Finding.Open && agenda.exports().isEmpty()
            ? deadline
            : deadline.within(Descriptions.TIME_AFTER_VERDICT);
    Set<Span> givenUp = new HashSet<>(agenda.isComplete() ? Set.of() : program.assertions());
    for (QuestionState check : checks) {
      List<Span> open =
          check.assertions().stream().filter(place -> !givenUp.contains(place)).toList();
      if (!open.isEmpty() && leavesAssertionsOpen(check)) {
        Set<Span> proved =
            Assertions.check(check.inquiry(), open, check.finding(), assertions, limit);
        open.stream().filter(place -> !proved.contains(place)).forEach(givenUp::add);
      }
    }
    return new Statuses(assertions, unreached);
  }

  private boolean leavesAssertionsOpen(QuestionState check) {
    return switch (check.finding().kind()) {
      case FAILED, OPEN -> true;
      case PROVED, EVIDENT ->
          agenda.exports().isEmpty() && agenda.harness().mayCatchAssertions(check.reached());
      case UNSUPPORTED, ABORTED -> false;
    };
  }

  /** Puts in words why each open question is open, given the assertions that are proved. */
  void explain(Set<Span> proved) {
    for (QuestionState check : checks) {
      check.reconsider(deadline);
      if (check.finding() instanceof Finding.Open) {
        check.explain(suspects(check, proved), deadline);
      }
    }
  }

  /**
   * The assertions that are not proved; if there are none, the other places that may fail, or else
   * the specifications.
   */
  private List<Span> suspects(QuestionState check, Set<Span> proved) {
    List<Span> open = check.assertions().stream().filter(place -> !proved.contains(place)).toList();
    if (!open.isEmpty()) {
      return open;
    }
    List<Span> others =
        AssertionEvidence.raisesIn(
            program,
            check.reached(),
            cause ->
                cause != Expr.Cause.ASSERTION
                    && cause != Expr.Cause.UNHANDLED
                    && (cause != Expr.Cause.DELIBERATE || agenda.exports().isEmpty()));
    List<Span> claims =
        program.specifications().stream()
            .filter(
                claim ->
                    check.question().export().stream()
                        .allMatch(
                            export -> export.entry().variable().equals(claim.subject().variable())))
            .map(Program.Specification::span)
            .toList();
    Set<Span> safe =
        options.has(Flag.EACH_ASSERTION)
                && agenda.exports().isEmpty()
                && others.size() + claims.size() > 1
            ? Assertions.check(
                check.inquiry().withoutRuns(),
                others,
                Finding.Open.OUT_OF_TIME,
                assertions,
                deadline.within(Descriptions.TIME_AFTER_VERDICT))
            : Set.of();
    List<Span> left = others.stream().filter(place -> !safe.contains(place)).toList();
    return left.isEmpty() ? claims : left;
  }
}
