package org.hochc.frontend.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.frontend.ir.Binding;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.IntegerKind;
import org.hochc.frontend.ir.Operand;
import org.hochc.frontend.ir.Primitive;
import org.hochc.frontend.ir.StandIn;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variable;
import org.hochc.frontend.ir.Variant;

/**
 * Recognises comparison functions that are total orders. One that only compares the same part of
 * its two arguments has three cases, as those parts are less, equal or greater. It is run on each.
 */
final class Orders {
  /** What is sure of a function. */
  enum Assurance {
    NOTHING,
    ORDER,
    /** It finds equal only the values that nothing can tell apart. */
    ORDER_WITHOUT_TIES
  }

  /** What a variable holds in one of the three cases. */
  private sealed interface Known {}

  /** The part of the first or the second argument at a path of components. */
  private record Part(boolean first, List<Integer> path) implements Known {}

  /** A number or a truth value; unless it is exact, just its sign is right. */
  private record Outcome(long value, boolean exact) implements Known {}

  private final IntegerKind integers;
  private final Map<Variable, Known> values = new HashMap<>();
  private Optional<List<Integer>> compared = Optional.empty();
  private int sign;

  private Orders(IntegerKind integers) {
    this.integers = integers;
  }

  static Assurance of(Expr function, IntegerKind integers) {
    if (!(function instanceof Expr.Lambda lambda) || lambda.parameters().size() != 2) {
      return Assurance.NOTHING;
    }
    Orders orders = new Orders(integers);
    List<Integer> signs = new ArrayList<>();
    for (orders.sign = -1; orders.sign <= 1; orders.sign++) {
      orders.values.put(lambda.parameters().get(0), new Part(true, List.of()));
      orders.values.put(lambda.parameters().get(1), new Part(false, List.of()));
      if (!(orders.evaluate(lambda.body()).orElse(null) instanceof Outcome result)) {
        return Assurance.NOTHING;
      }
      signs.add(Long.signum(result.value()));
    }
    if (signs.get(1) != 0 || signs.get(0) * signs.get(2) >= 0) {
      return Assurance.NOTHING;
    }
    return orders.compared.equals(Optional.of(List.<Integer>of()))
        ? Assurance.ORDER_WITHOUT_TIES
        : Assurance.ORDER;
  }

  /** Empty if the expression does anything else. */
  private Optional<Known> evaluate(Expr expr) {
    return switch (expr.kind()) {
      case VARIABLE -> Optional.ofNullable(values.get((Variable) expr));
      case CONSTANT -> constant((Constant) expr);
      case BLOCK -> block((Expr.Block) expr);
      case IF -> {
        Expr.If test = (Expr.If) expr;
        yield number(test.condition())
            .flatMap(truth -> evaluate(truth.value() != 0 ? test.then() : test.otherwise()));
      }
      case PROJECT -> {
        Expr.Project project = (Expr.Project) expr;
        yield part(project.tuple()).map(whole -> inside(whole, project.index()));
      }
      case OPERATION -> operation((Expr.Operation) expr);
      case LAMBDA, APPLY, TUPLE, CONSTRUCT, SWITCH, RAISE, TRY, CALL_EXTERNAL -> Optional.empty();
    };
  }

  private static Optional<Known> constant(Constant constant) {
    return switch (constant.type()) {
      case INT -> Optional.of(new Outcome(((Constant.Int) constant).value().longValue(), true));
      case BOOL -> Optional.of(truth(((Constant.Bool) constant).value()));
      case UNIT, CHAR, STRING, FLOAT -> Optional.empty();
    };
  }

  private Optional<Known> block(Expr.Block block) {
    for (Binding binding : block.bindings()) {
      if (!(binding instanceof Binding.Let let)) {
        return Optional.empty();
      }
      Optional<Known> value = evaluate(let.value());
      if (value.isEmpty()) {
        return value;
      }
      values.put(let.variable(), value.get());
    }
    return evaluate(block.result());
  }

  private Optional<Known> operation(Expr.Operation operation) {
    List<Operand> operands = operation.operands();
    Primitive primitive = operation.primitive();
    return switch (primitive) {
      case NEGATE -> number(operands.get(0)).map(x -> new Outcome(-Long.signum(x.value()), false));
      case NOT -> number(operands.get(0)).map(x -> truth(x.value() == 0));
      case CHAR_CODE -> evaluate(operands.get(0));
      case SUBTRACT ->
          integers == IntegerKind.UNBOUNDED
              ? order(operands).map(order -> new Outcome(order, false))
              : Optional.empty();
      case COMPARE -> order(operands).map(order -> new Outcome(order, true));
      case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL ->
          order(operands).map(order -> truth(primitive.holds(order)));
      default -> Optional.empty();
    };
  }

  /** How the operands lie: the same part of both arguments, or a number and zero. */
  private Optional<Integer> order(List<Operand> operands) {
    Optional<Part> left = part(operands.get(0));
    Optional<Part> right = part(operands.get(1));
    if (left.isEmpty() || right.isEmpty()) {
      return operands.get(1).equals(Constant.of(0))
          ? number(operands.get(0)).map(x -> Long.signum(x.value()))
          : Optional.empty();
    }
    List<Integer> path = compared.orElse(left.get().path());
    compared = Optional.of(path);
    return left.get().path().equals(path)
            && right.get().equals(new Part(!left.get().first(), path))
            && isOrdered(operands.get(0).type())
        ? Optional.of(left.get().first() ? sign : -sign)
        : Optional.empty();
  }

  /** Comparing never fails and is total, and equal values are alike in every way. */
  private static boolean isOrdered(Type type) {
    return !Grounding.holds(
        type,
        part ->
            switch (part.kind()) {
              case BASE -> part.equals(Type.FLOAT);
              case ARROW, CELL, ARRAY -> true;
              case VARIANT ->
                  ((Variant) part).style() == Variant.Style.EXCEPTION
                      || StandIn.of(part).isPresent();
              case TUPLE -> false;
            });
  }

  private Optional<Part> part(Operand operand) {
    return evaluate(operand).filter(Part.class::isInstance).map(Part.class::cast);
  }

  private Optional<Outcome> number(Operand operand) {
    return evaluate(operand).filter(Outcome.class::isInstance).map(Outcome.class::cast);
  }

  private static Known inside(Part whole, int index) {
    List<Integer> path = new ArrayList<>(whole.path());
    path.add(index);
    return new Part(whole.first(), path);
  }

  private static Known truth(boolean holds) {
    return new Outcome(holds ? 1 : 0, true);
  }
}
