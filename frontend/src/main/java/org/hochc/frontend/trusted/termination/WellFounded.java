package org.hochc.frontend.trusted.termination;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Safe;
import org.hochc.frontend.trusted.verdict.Ties;

/** Evidence that some recursions end, in the runs of one question or in all runs. */
public final class WellFounded {
  /**
   * A component of a structural order: the function's argument at a position, ordered by subterms,
   * or else a constant.
   */
  public record Key(boolean isPosition, int number) {}

  private final TerminationProblem problem;
  private final Set<Recursion> recursions;
  private final Optional<Question> question;

  private WellFounded(
      TerminationProblem problem, Set<Recursion> recursions, Optional<Question> question) {
    this.problem = problem;
    this.recursions = recursions;
    this.question = question;
  }

  /** If every recursive call goes down in the lexicographic order of some keys for each member. */
  public static Optional<WellFounded> bySubterms(
      TerminationProblem problem, Recursion recursion, Map<Variable, List<Key>> order) {
    return problem
        .subterms(recursion)
        .filter(
            calls ->
                calls.stream()
                    .allMatch(
                        call ->
                            descends(
                                call,
                                order.getOrDefault(call.caller(), List.of()),
                                order.getOrDefault(call.callee(), List.of()))))
        .map(calls -> new WellFounded(problem, Set.of(recursion), Optional.empty()));
  }

  /** If it is one function that counts to a bound. */
  public static Optional<WellFounded> byCounting(TerminationProblem problem, Recursion recursion) {
    return Counter.counts(recursion, problem.program().integers())
        ? Optional.of(new WellFounded(problem, Set.of(recursion), Optional.empty()))
        : Optional.empty();
  }

  private static boolean descends(StructuralDescent.Call call, List<Key> before, List<Key> after) {
    for (int i = 0; i < Math.min(before.size(), after.size()); i++) {
      Key from = before.get(i);
      Key to = after.get(i);
      StructuralDescent.Subterm argument = call.arguments().get(to.number());
      if (from.isPosition() != to.isPosition()
          || (to.isPosition()
              ? argument == null || argument.position() != from.number()
              : to.number() > from.number())) {
        return false;
      }
      if (to.isPosition()
          ? Objects.requireNonNull(argument).proper()
          : to.number() < from.number()) {
        return true;
      }
    }
    return false;
  }

  /**
   * The claim that no run of a question breaks some ranks. Nor may one break the contract of an
   * external, or come to what the library does not model, since anything could happen after that.
   */
  public static final class Obligation {
    private final TerminationProblem problem;
    private final Question original;
    private final Set<Recursion> recursions;
    private final Question guarded;

    /** The ranks are by the variable of each member. A group that lacks one is left as it is. */
    public Obligation(
        TerminationProblem problem, Question original, Map<Variable, List<RankTerm>> ranks) {
      Program program = problem.program();
      Map<Variable, List<RankTerm>> fixed =
          ranks.keySet().stream()
              .collect(
                  Collectors.toMap(
                      name -> name, name -> List.copyOf(Objects.requireNonNull(ranks.get(name)))));
      this.problem = problem;
      this.original = original;
      this.recursions =
          fixed.keySet().stream()
              .map(problem::recursionOf)
              .filter(
                  group ->
                      group.members().stream()
                          .allMatch(member -> fixed.containsKey(member.variable())))
              .collect(Collectors.toSet());
      Span place = program.guardSpan();
      Program checked = Guards.insert(problem, fixed, Guards.descending(program, place));
      List<Binding> code =
          Rewrite.everywhere(
              checked.bindings(),
              expr ->
                  expr instanceof Expr.Raise raise && raise.cause() == Expr.Cause.CONTRACT
                      ? new Expr.Raise(raise.exception(), raise.cause(), raise.type(), place)
                      : expr);
      this.guarded =
          problem
              .counterpart(
                  original, checked.withCode(code, checked.entries(), checked.specifications()))
              .focusedOn(Set.of(place), false);
    }

    TerminationProblem problem() {
      return problem;
    }

    /** Whether a run can break the claim. */
    public Question question() {
      return guarded;
    }

    public WellFounded dischargedBy(Safe evidence) {
      Ties.require(evidence.question().equals(guarded));
      return new WellFounded(problem, recursions, Optional.of(original));
    }
  }

  /** The recursions that it shows to end in the runs of a question. */
  Set<Recursion> in(TerminationProblem posed, Question asked) {
    Ties.require(posed.equals(problem));
    return question.isEmpty() || isGuardedFor(asked) ? recursions : Set.of();
  }

  boolean isGuardedFor(Question asked) {
    return question.equals(Optional.of(asked));
  }
}
