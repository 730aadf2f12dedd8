package org.hochc.frontend.trusted.termination;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Ties;

/** What must be shown for the runs of each question of an agenda to end. */
public final class TerminationProblem {
  private final Agenda agenda;
  private final CallGraph calls;
  private final Map<Variable, Recursion> recursions;

  private final Set<Variable> unranked;

  public TerminationProblem(Agenda agenda) {
    this(agenda, Recursion.in(agenda.program()), Set.of());
  }

  private TerminationProblem(
      Agenda agenda, Map<Variable, Recursion> recursions, Set<Variable> unranked) {
    this.agenda = agenda;
    this.recursions = recursions;
    this.unranked = unranked;
    this.calls = new CallGraph(agenda.program().bindings(), agenda.program(), unranked);
  }

  /**
   * Another problem, in which a recursion needs no rank, and {@link CallGraph} has to answer for
   * it.
   */
  public TerminationProblem withoutRankFor(Recursion recursion) {
    Stream<Variable> members = recursion.members().stream().map(Binding.Member::variable);
    return new TerminationProblem(
        agenda, recursions, Stream.concat(unranked.stream(), members).collect(Collectors.toSet()));
  }

  public Agenda agenda() {
    return agenda;
  }

  public Program program() {
    return agenda.program();
  }

  public CallGraph calls() {
    return calls;
  }

  public Recursion recursionOf(Variable member) {
    return Objects.requireNonNull(recursions.get(member));
  }

  /** The recursive calls of a group, with what is known of their arguments. */
  public Optional<Set<StructuralDescent.Call>> subterms(Recursion recursion) {
    Ties.require(recursionOf(recursion.members().get(0).variable()).equals(recursion));
    return StructuralDescent.of(recursion, calls);
  }

  /** The same question, about the program with other code. */
  public Question counterpart(Question question, Program changed) {
    return new Agenda(changed).all().get(agenda.all().indexOf(question));
  }

  /** What may keep a run of a question from ending. */
  public Hazards hazards(Question question) {
    Ties.require(agenda.all().contains(question));
    List<Binding> code =
        mayRunOthers(question) ? question.task().program().bindings() : question.reached();
    Set<Recursion> groups = new LinkedHashSet<>();
    List<Span> unmodelled = new ArrayList<>();
    Walks.visit(
        new Expr.Block(code, Constant.UNIT),
        expr -> {
          if (expr instanceof Expr.Block block) {
            for (Binding binding : block.bindings()) {
              if (binding instanceof Binding.Rec group
                  && !group.members().get(0).lambda().span().equals(Emitter.PLACE)) {
                groups.add(recursionOf(group.members().get(0).variable()));
              }
            }
          } else if (expr instanceof Expr.Raise raise
              && raise.cause() == Expr.Cause.CONTRACT
              && !raise.span().equals(Emitter.PLACE)) {
            unmodelled.add(raise.span());
          }
        });
    groups.removeIf(group -> unranked.contains(group.members().get(0).variable()));
    return new Hazards(
        List.copyOf(groups), new CallGraph(code, program(), unranked).knots(), unmodelled);
  }

  /**
   * Whether the calls of a history may leave a function for the last call to run: in a cell, or
   * inside an abstract value. One that the caller passes openly is taken to end.
   */
  private boolean mayRunOthers(Question question) {
    Interface outside = program().exported();
    List<Expr> all = new ArrayList<>();
    Walks.visit(new Expr.Block(question.reached(), Constant.UNIT), all::add);
    Predicate<Type> hidesFunction =
        type ->
            (outside.isAbstract(type) || TypeContents.isMutable(type))
                && TypeContents.holdsFunctions(
                    outside.isAbstract(type) ? outside.representationOf(type) : type);
    return !outside.exports().isEmpty()
        && (all.stream()
                .anyMatch(
                    expr -> SideEffect.READS.isIn(expr) && TypeContents.holdsFunctions(expr.type()))
            || question
                .export()
                .filter(export -> TypeContents.mentions(export.outer(), hidesFunction))
                .isPresent());
  }

  /**
   * What may keep a run from ending.
   *
   * @param knots the calls and primitives that may loop without {@code let rec}
   * @param unmodelled the places after which anything may happen
   */
  public record Hazards(List<Recursion> recursions, List<Expr> knots, List<Span> unmodelled) {}
}
