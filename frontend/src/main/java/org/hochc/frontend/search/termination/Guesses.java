package org.hochc.frontend.search.termination;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.harness.BoundValues;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.termination.RankTerm;
import org.hochc.frontend.trusted.termination.Recursion;

/**
 * Reads ranks off the conditions of a function that calls itself: under {@code i < n}, the rank may
 * be {@code n - i}. They serve where the runs made no recursive call, or too few to tell.
 */
final class Guesses {
  private final Binding.Member member;
  private final Set<Variable> visible;
  private final BoundValues definitions;
  private final Set<RankTerm> found = new LinkedHashSet<>();

  private Guesses(Recursion recursion, BoundValues definitions) {
    this.member = recursion.members().get(0);
    this.visible =
        Stream.concat(member.lambda().parameters().stream(), recursion.scope())
            .collect(Collectors.toSet());
    this.definitions = definitions;
  }

  static Stream<RankFitter.Fit> of(Recursion recursion, BoundValues definitions) {
    if (recursion.members().size() > 1) {
      return Stream.empty();
    }
    Guesses guesses = new Guesses(recursion, definitions);
    Walks.visit(
        guesses.member.lambda().body(),
        expr -> {
          if (expr instanceof Expr.If test
              && guesses.recurs(test.then()) != guesses.recurs(test.otherwise())) {
            guesses.assume(test.condition(), guesses.recurs(test.then()));
          }
        });
    return guesses.found.stream()
        .map(rank -> new RankFitter.Fit(Map.of(guesses.member.variable(), List.of(rank)), false));
  }

  private boolean recurs(Expr expr) {
    return expr.equals(member.variable()) || Parts.of(expr).stream().anyMatch(this::recurs);
  }

  private void assume(Expr condition, boolean holds) {
    Expr value = condition instanceof Variable variable ? definitions.of(variable) : condition;
    if (value instanceof Expr.Block block) {
      assume(block.result(), holds);
    } else if (value instanceof Expr.If test
        && (holds ? test.otherwise() : test.then()).equals(new Constant.Bool(!holds))) {
      assume(test.condition(), holds);
      assume(holds ? test.then() : test.otherwise(), holds);
    } else if (value instanceof Expr.Operation operation
        && operation.primitive() == Primitive.NOT) {
      assume(operation.operands().get(0), !holds);
    } else if (value instanceof Expr.Operation operation) {
      term(operation)
          .filter(term -> term.type().equals(Type.BOOL) && term instanceof RankTerm.Operation)
          .ifPresent(test -> bound((RankTerm.Operation) test, holds));
    }
  }

  private void bound(RankTerm.Operation test, boolean holds) {
    if (test.operands().size() == 2) {
      boolean below = test.primitive().holds(-1) == holds;
      boolean above = test.primitive().holds(1) == holds;
      RankTerm greater = test.operands().get(above ? 0 : 1);
      RankTerm lesser = test.operands().get(above ? 1 : 0);
      RankTerm gap =
          lesser.equals(RankTerm.of(0))
              ? greater
              : RankTerm.of(Primitive.SUBTRACT, greater, lesser);
      if (below || above) {
        found.add(below && above ? Features.absolute(gap) : gap);
      }
    }
  }

  private Optional<RankTerm> term(Expr expr) {
    if (expr instanceof Variable variable && !visible.contains(variable)) {
      return Optional.of(definitions.of(variable))
          .filter(value -> !value.equals(variable))
          .flatMap(this::term);
    }
    if (expr instanceof Expr.Project part) {
      return term(part.tuple()).map(whole -> new RankTerm.Component(whole, part.index()));
    }
    if (expr instanceof Expr.Operation operation) {
      List<RankTerm> operands =
          operation.operands().stream().flatMap(operand -> term(operand).stream()).toList();
      return RankTerm.Operation.resultOf(operation.primitive(), operands)
          .map(type -> new RankTerm.Operation(operation.primitive(), operands));
    }
    return expr instanceof Operand operand
        ? Optional.of(new RankTerm.Read(operand))
        : Optional.empty();
  }
}
