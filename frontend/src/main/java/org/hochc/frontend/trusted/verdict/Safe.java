package org.hochc.frontend.trusted.verdict;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hochc.core.trusted.verdict.Solvable;
import org.hochc.frontend.trusted.flow.EntryCall;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.run.enumeration.Enumeration;

/**
 * Evidence that no run of a question fails. A proof or an enumeration gives none if the question is
 * {@link Question#missing} a definition.
 */
public final class Safe {
  /** The kinds of evidence. */
  public enum Basis {
    /** The checker accepted refinement types for a reduction of the model. */
    TYPES,
    /** There are finitely many runs, and the interpreter made them all. */
    ALL_RUNS,
    /** The call can run no code that raises a fault. */
    INSPECTION
  }

  private final Question question;
  private final Basis basis;

  private Safe(Question question, Basis basis) {
    this.question = question;
    this.basis = basis;
  }

  public static Optional<Safe> byTypes(
      Question question, Reductions reductions, Solvable evidence) {
    Ties.require(reductions.link(question.model(), question.focus(), evidence));
    return of(question, Basis.TYPES);
  }

  public static Optional<Safe> byAllRuns(Question question, Enumeration.Complete evidence) {
    Ties.require(evidence.isOf(question.testbed()));
    return of(question, Basis.ALL_RUNS);
  }

  /** For a top level that has just one run. */
  public static Optional<Safe> byItsRun(Returns evidence) {
    return evidence.wasRun() ? of(evidence.question(), Basis.ALL_RUNS) : Optional.empty();
  }

  /**
   * Applies only where the exports are checked, to a question whose answer is that of a listed one.
   */
  public static Optional<Safe> byInspection(Question question) {
    Agenda agenda = question.agenda();
    boolean infallible =
        !question.settles().isEmpty()
            && agenda.program().exported().checked()
            && question
                .export()
                .map(export -> agenda.isSilent(export) || EntryCall.of(question.model()).isEmpty())
                .orElseGet(() -> !agenda.harness().topLevelMayFail());
    return infallible ? of(question, Basis.INSPECTION) : Optional.empty();
  }

  private static Optional<Safe> of(Question question, Basis basis) {
    return basis == Basis.INSPECTION || (isCovered(question) && question.missing().isEmpty())
        ? Optional.of(new Safe(question, basis))
        : Optional.empty();
  }

  /**
   * Neither a model nor the runs cover all the arguments of an export that has an obstacle. The
   * model of an export that cannot fail does not call it, and so says nothing of a raise that is
   * caught.
   */
  private static boolean isCovered(Question question) {
    return question
        .export()
        .map(
            export ->
                export.obstacle().isEmpty()
                    && (question.places().isEmpty() || !EntryCall.of(question.model()).isEmpty()))
        .orElse(true);
  }

  public Question question() {
    return question;
  }

  public Basis basis() {
    return basis;
  }

  /** Whether some pieces of evidence answer every question about a program. */
  public static boolean cover(Collection<Safe> parts, Program program) {
    return cover(parts, program, agenda -> agenda.isComplete() ? agenda.all() : List.of());
  }

  /** Whether they answer every question about the export that has a signature. */
  public static boolean cover(
      Collection<Safe> parts, Program program, Interface.Signature signature) {
    return cover(parts, program, agenda -> agenda.about(signature));
  }

  private static boolean cover(
      Collection<Safe> parts, Program program, Function<Agenda, List<Question>> needed) {
    Set<Question> answered =
        parts.stream()
            .flatMap(part -> part.question.settles().stream())
            .collect(Collectors.toSet());
    return answered.stream()
        .map(Question::agenda)
        .distinct()
        .filter(agenda -> agenda.isAbout(program))
        .map(needed)
        .anyMatch(questions -> !questions.isEmpty() && answered.containsAll(questions));
  }
}
