package org.hochc.frontend.trusted.ocaml.lower.orders;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.StandIn;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;

/**
 * Evaluates a comparison function abstractly, knowing only how the corresponding parts of its two
 * arguments compare. It gives up on a function that asks anything else of them, or that does
 * anything else.
 */
final class CaseRun {
  /** What a variable holds. */
  private sealed interface Known {}

  /** The part of the first or the second argument at a path of components. */
  private record Part(boolean first, List<Integer> path, Type type) implements Known {}

  /** The sign of a number, or a truth value as 1 or 0. */
  private record Sign(int value) implements Known {}

  private record Tuple(List<Known> components) implements Known {}

  private static final int MOST_CALLS = 50;

  private final Function<Operand, Optional<Expr>> definitions;
  private final IntegerKind integers;
  private final Set<List<Integer>> compared = new LinkedHashSet<>();
  private final Map<Variable, Known> values = new HashMap<>();
  private final Set<Operand> running = new HashSet<>();
  private Map<List<Integer>, Integer> signs = Map.of();
  private boolean comparedFloats;
  private int calls;

  CaseRun(Function<Operand, Optional<Expr>> definitions, IntegerKind integers) {
    this.definitions = definitions;
    this.integers = integers;
  }

  /** The paths of the parts that any run so far has compared. */
  List<List<Integer>> compared() {
    return List.copyOf(compared);
  }

  /** Floats that compare as equal can still be told apart. */
  boolean comparedFloats() {
    return comparedFloats;
  }

  /** The sign of the result, given that of each part's comparison; zero where none is given. */
  Optional<Integer> signOf(Operand function, Map<List<Integer>, Integer> given) {
    signs = given;
    calls = 0;
    values.clear();
    Type type = ((Type.Arrow) function.type()).parameter();
    List<Known> both = List.of(new Part(true, List.of(), type), new Part(false, List.of(), type));
    return sign(call(function, both));
  }

  static List<Integer> inside(List<Integer> path, int index) {
    return Stream.concat(path.stream(), Stream.of(index)).toList();
  }

  private Optional<Known> call(Operand function, List<Known> arguments) {
    if (!(definitions.apply(function).orElse(function) instanceof Expr.Lambda lambda)
        || lambda.parameters().size() != arguments.size()
        || ++calls > MOST_CALLS
        || !running.add(function)) {
      return Optional.empty();
    }
    for (int i = 0; i < arguments.size(); i++) {
      values.put(lambda.parameters().get(i), arguments.get(i));
    }
    Optional<Known> result = evaluate(lambda.body());
    running.remove(function);
    return result;
  }

  private Optional<Known> evaluate(Expr expr) {
    return switch (expr.kind()) {
      case VARIABLE -> Optional.ofNullable(values.get((Variable) expr));
      case CONSTANT -> constant((Constant) expr);
      case BLOCK -> block((Expr.Block) expr);
      case IF -> {
        Expr.If test = (Expr.If) expr;
        yield sign(evaluate(test.condition()))
            .flatMap(truth -> evaluate(truth != 0 ? test.then() : test.otherwise()));
      }
      case TUPLE -> all(((Expr.Tuple) expr).components()).map(Tuple::new);
      case PROJECT -> {
        Expr.Project project = (Expr.Project) expr;
        yield evaluate(project.tuple()).map(whole -> component(whole, project.index()));
      }
      case APPLY -> {
        Expr.Apply apply = (Expr.Apply) expr;
        yield all(apply.arguments()).flatMap(arguments -> call(apply.function(), arguments));
      }
      case OPERATION -> {
        Expr.Operation operation = (Expr.Operation) expr;
        yield all(operation.operands()).flatMap(operands -> operation(operation, operands));
      }
      case LAMBDA, CONSTRUCT, SWITCH, RAISE, TRY, CALL_EXTERNAL -> Optional.empty();
    };
  }

  private Optional<List<Known>> all(List<Operand> operands) {
    List<Known> known = new ArrayList<>();
    operands.forEach(operand -> evaluate(operand).ifPresent(known::add));
    return Optional.of(known).filter(all -> all.size() == operands.size());
  }

  private static Optional<Known> constant(Constant constant) {
    return switch (constant.type()) {
      case INT -> Optional.of(new Sign(((Constant.Int) constant).value().signum()));
      case BOOL -> Optional.of(truth(((Constant.Bool) constant).value()));
      case UNIT -> Optional.of(new Tuple(List.of()));
      case CHAR, STRING, FLOAT -> Optional.empty();
    };
  }

  /** A local function is found by its name when it is called. */
  private Optional<Known> block(Expr.Block block) {
    for (Binding binding : block.bindings()) {
      if (binding instanceof Binding.Let let && !(let.value() instanceof Expr.Lambda)) {
        Optional<Known> value = evaluate(let.value());
        if (value.isEmpty()) {
          return value;
        }
        values.put(let.variable(), value.get());
      }
    }
    return evaluate(block.result());
  }

  private static Known component(Known whole, int index) {
    return whole instanceof Part part
        ? new Part(
            part.first(),
            inside(part.path(), index),
            ((Type.Tuple) part.type()).components().get(index))
        : ((Tuple) whole).components().get(index);
  }

  private Optional<Known> operation(Expr.Operation operation, List<Known> operands) {
    Primitive primitive = operation.primitive();
    Optional<Known> first = operands.stream().findFirst();
    // The least integer is its own opposite, so where integers wrap only small ones may be negated.
    boolean exact =
        integers == IntegerKind.UNBOUNDED
            || (first.orElse(null) instanceof Part part && part.type().equals(Type.CHAR));
    return switch (primitive) {
      case NOT -> sign(first).map(x -> truth(x == 0));
      case CHAR_CODE -> first;
      case NEGATE ->
          sign(first)
              .filter(x -> exact || isSmall(operation.operands().get(0)))
              .map(x -> new Sign(-x));
      case SUBTRACT -> order(operation, operands).filter(x -> exact).map(Sign::new);
      case COMPARE -> order(operation, operands).map(Sign::new);
      case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL ->
          order(operation, operands).map(order -> truth(primitive.holds(order)));
      default -> Optional.empty();
    };
  }

  private boolean isSmall(Operand number) {
    return definitions.apply(number).orElse(number) instanceof Expr.Operation operation
        && operation.primitive() == Primitive.COMPARE;
  }

  /** How the operands lie: like parts of both arguments, or a number and zero. */
  private Optional<Integer> order(Expr.Operation operation, List<Known> operands) {
    return operands.get(0) instanceof Sign sign
            && operation.operands().get(1).equals(Constant.of(0))
        ? Optional.of(sign.value())
        : order(operands.get(0), operands.get(1), operation.primitive() == Primitive.COMPARE);
  }

  /** Floats are in a total order only for {@code compare}. */
  private Optional<Integer> order(Known left, Known right, boolean total) {
    if (left instanceof Tuple some && right instanceof Tuple others) {
      Optional<Integer> order = Optional.of(0);
      for (int i = 0; i < some.components().size() && order.equals(Optional.of(0)); i++) {
        order = order(some.components().get(i), others.components().get(i), total);
      }
      return order;
    }
    if (!(left instanceof Part part)
        || !right.equals(new Part(!part.first(), part.path(), part.type()))
        || !isOrdered(part.type(), total)) {
      return Optional.empty();
    }
    compared.add(part.path());
    comparedFloats |= TypeContents.holds(part.type(), Type.FLOAT::equals);
    return Optional.of(signs.getOrDefault(part.path(), 0) * (part.first() ? 1 : -1));
  }

  /** Comparing never fails and is total, and no write changes its answer. */
  private static boolean isOrdered(Type type, boolean withFloats) {
    return !TypeContents.holds(
        type,
        part ->
            switch (part.kind()) {
              case BASE -> part.equals(Type.FLOAT) && !withFloats;
              case ARROW, CELL, ARRAY -> true;
              case VARIANT ->
                  ((Variant) part).style() == Variant.Style.EXCEPTION
                      || StandIn.of(part).filter(known -> !known.comparesAlike()).isPresent();
              case TUPLE -> false;
            });
  }

  private static Optional<Integer> sign(Optional<Known> known) {
    return known.filter(Sign.class::isInstance).map(sign -> ((Sign) sign).value());
  }

  private static Known truth(boolean holds) {
    return new Sign(holds ? 1 : 0);
  }
}
