package org.hochc.frontend.trusted.termination;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.verdict.Ends;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Safe;

/** Evidence that every run of a question ends: it returns, raises an exception, or exits. */
public final class Terminates extends Ends {
  private final Question question;

  private Terminates(Question question) {
    this.question = question;
  }

  /** If the code has no knot, and some parts show that each of its recursions ends. */
  public static Optional<Terminates> byRanks(
      TerminationProblem problem, Question question, List<WellFounded> parts) {
    TerminationProblem.Hazards hazards = problem.hazards(question);
    Set<Recursion> ended =
        parts.stream()
            .flatMap(part -> part.in(problem, question).stream())
            .collect(Collectors.toSet());
    boolean holds =
        hazards.knots().isEmpty()
            && ended.containsAll(hazards.recursions())
            && (hazards.unmodelled().isEmpty()
                || parts.stream().anyMatch(part -> part.isGuardedFor(question)))
            && question.missing().isEmpty();
    return holds ? Optional.of(new Terminates(question)) : Optional.empty();
  }

  /**
   * If there are finitely many runs, and the interpreter made each to its end. It passes over work
   * that the model leaves out, so there must be none that may not end.
   */
  public static Optional<Terminates> byAllRuns(
      WellFounded.Obligation obligation, Question question, Safe evidence) {
    return obligation.dischargedBy(evidence).isGuardedFor(question)
            && evidence.basis() == Safe.Basis.ALL_RUNS
            && obligation.problem().hazards(question).knots().stream()
                .noneMatch(
                    knot ->
                        knot instanceof Expr.Operation step && step.primitive() == Primitive.OPEN)
        ? Optional.of(new Terminates(question))
        : Optional.empty();
  }

  @Override
  public Question question() {
    return question;
  }
}
