package org.hochc.frontend.present.warnings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.harness.BoundValues;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * A specification is checked on calls with all their arguments. This warns where a function may
 * fail on its first arguments alone, and its precondition may then admit no further argument.
 */
public final class PartialCalls {
  private final BoundValues definitions;
  private final Predicate<Formula> isImpossible;

  private PartialCalls(Program program, Predicate<Formula> isImpossible) {
    this.definitions = new BoundValues(program.bindings());
    this.isImpossible = isImpossible;
  }

  /** The warnings for all specifications, given a test of unsatisfiability. */
  public static Stream<Notice> of(Program program, Predicate<Formula> isImpossible) {
    PartialCalls calls = new PartialCalls(program, isImpossible);
    return program.specifications().stream()
        .filter(calls::mayGoUnchecked)
        .map(
            claim ->
                new Notice(
                    Notice.Kind.ASSUMPTION,
                    claim.span(),
                    claim.subject().text()
                        + " does work before it has all its arguments. That work is not checked"
                        + " where the first arguments leave no later one that meets the"
                        + " precondition. State what the first ones must meet."));
  }

  private boolean mayGoUnchecked(Program.Specification claim) {
    Variable function = claim.subject().variable();
    while (definitions.of(function) instanceof Variable alias && !alias.equals(function)) {
      function = alias;
    }
    List<Refined> parameters = claim.type().parameters();
    int first = definitions.argumentsBeforeWork(function);
    if (first >= parameters.size() || !mayFailEarly(definitions.of(function), parameters.size())) {
      return false;
    }
    Formula known = Formula.TRUE;
    for (int i = 0; i < parameters.size(); i++) {
      for (Refined.Value value : dataIn(parameters.get(i)).toList()) {
        if (i >= first && !canBeMet(value, known)) {
          return true;
        }
        known = Formula.and(known, conditionOf(value));
      }
    }
    return claim.conditions().requires().isPresent();
  }

  /** Whether code may raise, or call a function, before it has had so many arguments. */
  private boolean mayFailEarly(Expr code, int arguments) {
    if (code instanceof Expr.Lambda lambda) {
      int left = arguments - lambda.parameters().size();
      return left > 0 && mayFailEarly(lambda.body(), left);
    }
    if (code instanceof Expr.Block block) {
      return block.bindings().stream()
              .flatMap(binding -> Walks.valuesOf(binding).stream())
              .filter(value -> !(value instanceof Expr.Lambda))
              .anyMatch(value -> Walks.any(value, PartialCalls::mayFail))
          || mayFailEarly(
              block.result() instanceof Variable name ? definitions.of(name) : block.result(),
              arguments);
    }
    return true;
  }

  private static boolean mayFail(Expr expr) {
    return expr instanceof Expr.Apply
        || expr instanceof Expr.CallExternal
        || SideEffect.RAISES.isIn(expr);
  }

  /** Leaves out functions: one that never returns has every type. */
  private static Stream<Refined.Value> dataIn(Refined type) {
    return switch (type.kind()) {
      case VALUE -> Stream.of((Refined.Value) type);
      case TUPLE -> ((Refined.Tuple) type).components().stream().flatMap(PartialCalls::dataIn);
      case ARROW -> Stream.empty();
    };
  }

  /** The variable of any type but {@code int} stands for a length or a code. */
  private static Formula conditionOf(Refined.Value value) {
    return value.type().equals(Type.INT)
        ? value.predicate()
        : Formula.and(
            value.predicate(), Formula.compare(Formula.Rel.GE, value.variable(), Term.of(0)));
  }

  /** Whether a value at or next to one of the predicate's bounds always meets it. */
  private boolean canBeMet(Refined.Value value, Formula known) {
    if (value.predicate().equals(Formula.TRUE)) {
      return true;
    }
    List<Formula> noneDoes = new ArrayList<>(List.of(known));
    Stream.concat(Stream.of(Term.of(0)), sidesIn(value.predicate()))
        .filter(side -> !side.equals(value.variable()))
        .distinct()
        .flatMap(side -> Stream.of(side, side.plus(Term.of(1)), side.minus(Term.of(1))))
        .map(guess -> Substitution.of(Map.of(value.variable(), guess)).apply(conditionOf(value)))
        .forEach(holds -> noneDoes.add(Formula.not(holds)));
    return isImpossible.test(Formula.and(noneDoes));
  }

  private static Stream<Term> sidesIn(Formula formula) {
    return switch (formula.kind()) {
      case COMPARE ->
          Stream.of(((Formula.Compare) formula).left(), ((Formula.Compare) formula).right());
      case NOT -> sidesIn(((Formula.Not) formula).operand());
      case AND -> Formula.conjuncts(formula).stream().flatMap(PartialCalls::sidesIn);
      case OR -> Formula.disjuncts(formula).stream().flatMap(PartialCalls::sidesIn);
      case BOOL, IS, EXISTS -> Stream.empty();
    };
  }
}
