package org.hochc.frontend.trusted.verdict;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Which assertions of a program are proved and which fail, by the evidence that it has been given.
 */
public final class AssertionEvidence {
  private final Agenda agenda;
  private final Set<Question> safe = new HashSet<>();
  private final Map<Question, Set<Span>> unreachable = new HashMap<>();
  private final Set<Span> failing = new HashSet<>();

  public AssertionEvidence(Agenda agenda) {
    this.agenda = agenda;
  }

  /** The places of the user's raises in some code whose cause passes a test, in order. */
  public static List<Span> raisesIn(
      Program program, List<Binding> code, Predicate<Expr.Cause> test) {
    Set<Span> places = new LinkedHashSet<>();
    Walks.visit(
        new Expr.Block(code, Constant.UNIT),
        expr -> {
          if (expr instanceof Expr.Raise raise
              && test.test(raise.cause())
              && !program.inLibrary(raise.span())) {
            places.add(raise.span());
          }
        });
    return List.copyOf(places);
  }

  public void add(Safe evidence) {
    Question question = evidence.question();
    Ties.require(question.agenda().equals(agenda));
    safe.addAll(question.settles());
    question
        .sharesRunsWith()
        .ifPresent(
            listed ->
                unreachable
                    .computeIfAbsent(listed, key -> new HashSet<>())
                    .addAll(question.places()));
  }

  public void add(Unsafe evidence) {
    addRunsOf(evidence.question());
    if (evidence.run().raised().origin().cause() == Expr.Cause.ASSERTION) {
      failing.add(evidence.run().span());
    }
  }

  /** Takes in the assertions that the interpreter has seen to be false in runs of a question. */
  public void addRunsOf(Question question) {
    listed(question);
    question.observations().ifPresent(seen -> failing.addAll(seen.falseAssertions()));
  }

  private Question listed(Question question) {
    Ties.require(question.agenda().equals(agenda) && question.sharesRunsWith().isPresent());
    return question.sharesRunsWith().orElseThrow();
  }

  public boolean isAbout(Program program) {
    return agenda.isAbout(program);
  }

  /** Those that are false in some run, even if a handler then catches the exception. */
  public Set<Span> failing() {
    return Set.copyOf(failing);
  }

  /**
   * Those that some question reaches, and that hold in the runs of each that does. An export that
   * has no question may reach any, so then none is proved.
   */
  public Set<Span> proved() {
    boolean provable = agenda.isComplete() && !agenda.program().assertions().isEmpty();
    Set<Span> reached = new HashSet<>();
    Set<Span> open = new HashSet<>(failing);
    for (Question question : provable ? agenda.all() : List.<Question>of()) {
      List<Binding> own = question.reached();
      reached.addAll(raisesIn(agenda.program(), own, Expr.Cause.ASSERTION::equals));
      // An assertion in a closure may fail in a call of another export than the one that made it.
      List<Binding> code = question.export().flatMap(agenda.harness()::withSuppliersOf).orElse(own);
      Set<Span> shown = unreachable.getOrDefault(question, Set.of());
      List<Span> assertions = raisesIn(agenda.program(), code, Expr.Cause.ASSERTION::equals);

      // That no run fails says nothing of an assertion whose failure a handler may catch,
      // or a contract allows.
      if (!assertions.isEmpty()
          && (!safe.contains(question)
              || agenda.harness().mayCatchAssertions(code)
              || question
                  .export()
                  .filter(export -> export.contract().allowsAssertions())
                  .isPresent())) {
        assertions.stream().filter(place -> !shown.contains(place)).forEach(open::add);
      }
    }
    reached.removeAll(open);
    return reached;
  }
}
