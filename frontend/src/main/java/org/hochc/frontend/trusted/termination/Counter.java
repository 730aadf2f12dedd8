package org.hochc.frontend.trusted.termination;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.harness.BoundValues;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.SideEffect;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Recognises a function that counts to a bound, as a {@code for} loop does. Its body starts by
 * comparing a parameter with a value that is the same in every call. It calls itself on one side of
 * the bound only, with that parameter moved towards the bound. That holds whatever else the program
 * does.
 */
final class Counter {
  private final Recursion recursion;
  private final Binding.Member member;
  private final BoundValues definitions;
  private final List<Expr.Apply> calls = new ArrayList<>();

  private Counter(Recursion recursion) {
    this.recursion = recursion;
    this.member = recursion.members().get(0);
    this.definitions = new BoundValues(List.of(new Binding.Rec(recursion.members())));
  }

  static boolean counts(Recursion recursion, IntegerKind integers) {
    return recursion.members().size() == 1
        && new Counter(recursion).counts(integers == IntegerKind.OCAML);
  }

  private boolean counts(boolean wraps) {
    List<Variable> parameters = member.lambda().parameters();
    if (!(member.lambda().body() instanceof Expr.Block body
        && body.result() instanceof Expr.If test
        && test.condition() instanceof Variable condition
        && definitions.of(condition) instanceof Expr.Operation comparison
        && Set.of(Primitive.LESS, Primitive.LESS_EQUAL, Primitive.GREATER, Primitive.GREATER_EQUAL)
            .contains(comparison.primitive())
        && comparison.operands().get(0) instanceof Variable counter
        && counter.type().equals(Type.INT)
        && parameters.contains(counter))) {
      return false;
    }
    boolean holds = usesIn(test.then()) > 0;
    Walks.visit(
        holds ? test.then() : test.otherwise(),
        expr -> {
          if (expr instanceof Expr.Apply call && call.function().equals(member.variable())) {
            calls.add(call);
          }
        });
    Primitive towards =
        comparison.primitive().holds(-1) == holds ? Primitive.ADD : Primitive.SUBTRACT;
    // A step from the bound itself could wrap.
    return !(wraps && comparison.primitive().holds(0) == holds)
        && calls.size() == usesIn(body)
        && isFixed(comparison.operands().get(1))
        && passedFor(counter)
            .allMatch(
                next ->
                    next instanceof Expr.Operation step
                        && step.primitive() == towards
                        && step.operands().equals(List.of(counter, Constant.of(1))));
  }

  private int usesIn(Expr expr) {
    return member.variable().equals(expr)
        ? 1
        : Parts.of(expr).stream().mapToInt(this::usesIn).sum();
  }

  /** What each recursive call passes for a parameter. One that does not get so far gives unit. */
  private Stream<Expr> passedFor(Variable parameter) {
    int position = member.lambda().parameters().indexOf(parameter);
    return calls.stream()
        .map(
            call ->
                position < call.arguments().size() ? call.arguments().get(position) : Constant.UNIT)
        .map(
            argument ->
                argument instanceof Variable variable ? definitions.of(variable) : argument);
  }

  private boolean isFixed(Operand operand) {
    if (!(operand instanceof Variable variable)) {
      return true;
    }
    if (member.lambda().parameters().contains(variable)) {
      return passedFor(variable).allMatch(variable::equals);
    }
    return definitions.of(variable) instanceof Expr.Operation operation
        ? SideEffect.of(operation).isEmpty()
            && operation.operands().stream().allMatch(this::isFixed)
        : recursion.scope().anyMatch(variable::equals);
  }
}
