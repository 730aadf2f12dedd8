package org.hochc.frontend.search.termination;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.harness.BoundValues;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.termination.TerminationProblem;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Question;

/**
 * The search for whether the runs of each question of a program end. The questions share the time.
 */
public final class TerminationSearch {
  /** Each round shares among the questions that are left what the one before did not use. */
  private static final int ROUNDS = 3;

  private final TerminationProblem problem;
  private final Request request;
  private final SafetySearch safety;
  private final boolean wantsCertificate;
  private final RankAttributes attributes;
  private final BoundValues definitions;
  private final Map<Question, EndingSearch> searches = new HashMap<>();
  private final Map<Question, Ending> endings = new HashMap<>();

  /**
   * Prepares the search.
   *
   * @param request how the program was compiled
   * @throws BadInput if a rank attribute is malformed
   */
  public TerminationSearch(
      Agenda agenda, Request request, SafetySearch safety, boolean wantsCertificate) {
    this.problem = new TerminationProblem(agenda);
    this.request = request;
    this.safety = safety;
    this.wantsCertificate = wantsCertificate;
    this.attributes = new RankAttributes(problem);
    this.definitions = new BoundValues(agenda.program().bindings());
  }

  /** Goes on with the questions that have not had enough time, and tells of each new ending. */
  public void resume(Deadline deadline, BiConsumer<Question, Ending> listener) {
    for (Question question : problem.agenda().all()) {
      if (!deadline.expired() && lacksTime(question) && searchOf(question).isImmediate()) {
        listener.accept(
            question,
            decide(
                question,
                deadline.within(deadline.remaining().dividedBy(problem.agenda().all().size()))));
      }
    }
    for (int round = 0; round < ROUNDS; round++) {
      List<Question> due = problem.agenda().all().stream().filter(this::lacksTime).toList();
      for (int i = 0; i < due.size() && !deadline.expired(); i++) {
        listener.accept(
            due.get(i),
            decide(due.get(i), deadline.within(deadline.remaining().dividedBy(due.size() - i))));
      }
    }
  }

  private EndingSearch searchOf(Question question) {
    return searches.computeIfAbsent(question, key -> new EndingSearch(this, key));
  }

  /** Goes on with one question. */
  public Ending decide(Question question, Deadline deadline) {
    Ending ending;
    try {
      ending = searchOf(question).resume(deadline);
    } catch (OutOfMemoryError | StackOverflowError exhausted) {
      // The other questions, and that of safety, may need less.
      searches.remove(question);
      ending =
          new Ending.Open(
              Ending.Obstacle.NOT_SUPPORTED,
              "out of memory or stack",
              "allow more, as with HOCHC_HEAP=4g, or split the input",
              Optional.empty());
    }
    endings.put(question, ending);
    return ending;
  }

  private boolean lacksTime(Question question) {
    return endings.getOrDefault(question, Ending.Open.OUT_OF_TIME) instanceof Ending.Open open
        && open.obstacle() == Ending.Obstacle.TIMEOUT;
  }

  TerminationProblem problem() {
    return problem;
  }

  Request request() {
    return request;
  }

  SafetySearch safety() {
    return safety;
  }

  boolean wantsCertificate() {
    return wantsCertificate;
  }

  RankAttributes attributes() {
    return attributes;
  }

  BoundValues definitions() {
    return definitions;
  }
}
