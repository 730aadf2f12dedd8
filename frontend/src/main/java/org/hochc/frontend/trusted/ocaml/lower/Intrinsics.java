package org.hochc.frontend.trusted.ocaml.lower;

import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Outside;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.StandIn;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.lower.orders.OrderRecogniser;

/**
 * Translates the {@code external} declarations of the library's model to the core language. A
 * symbol in capitals names a {@link Primitive}. Most of the others are questions about an operand,
 * which are answered while compiling so that the library can choose a simpler model; internal.ml
 * lists them.
 */
record Intrinsics(Compilation compilation, Span place) {
  Expr lower(String symbol, List<Operand> operands, Type result, Steps steps) {
    Operand first = operands.get(0);
    Operand last = operands.get(operands.size() - 1);
    return switch (symbol) {
      case "identity" -> first;
      case "ignore" -> Constant.UNIT;
      case "raise" -> new Expr.Raise((Variable) first, compilation.causeAt(place), result, place);
      case "reraise" -> new Expr.Raise((Variable) first, Expr.Cause.UNHANDLED, result, place);
      case "fail_check" -> new Expr.Raise((Variable) first, Expr.Cause.CHECK, result, place);
      case "abort" -> new Expr.Raise((Variable) first, Expr.Cause.CONTRACT, result, place);
      case "and" -> new Expr.If(first, last, Constant.FALSE, Type.BOOL);
      case "or" -> new Expr.If(first, Constant.TRUE, last, Type.BOOL);
      case "apply" -> Calls.applied(first, List.of(last), place, steps);
      case "pipe" -> Calls.applied(last, List.of(first), place, steps);
      case "alike" -> alike(operands, steps);
      case "stdin" -> outside(Outside.STDIN, first, result);
      case "argv" -> outside(Outside.ARGV, first, result);
      case "file" -> outside(Outside.FILE, first, result);
      case "integers_wrap" -> new Constant.Bool(compilation.integers() == IntegerKind.OCAML);
      case "holds_functions" ->
          new Constant.Bool(TypeContents.holds(first.type(), Type.Arrow.class::isInstance));
      case "holds_state" -> new Constant.Bool(holdsState(first.type()));
      case "is_harmless" -> new Constant.Bool(reach().isHarmless(first));
      case "ends" -> new Constant.Bool(ends(first));
      case "is_total" -> new Constant.Bool(reach().isHarmless(first) && ends(first));
      case "is_steady" -> new Constant.Bool(reach().isSteady(last, first));
      case "never_reads" -> new Constant.Bool(reach().neverReads(first, last.type()));
      case "unchecked_access_fails" -> new Constant.Bool(compilation.uncheckedAccessFails());
      case "is_piece" ->
          new Constant.Bool(
              compilation.definitionOf(first).orElse(first) instanceof Expr.Operation made
                  && (made.primitive() == Primitive.STRING_CONCAT
                      || made.primitive() == Primitive.STRING_SUB));
      case "leaves_alone" -> new Constant.Bool(reach().leavesAlone(first, last.type()));
      case "is_literal_like" ->
          new Constant.Bool(
              last instanceof Constant.Text literal
                  && literal.bytes().matches(((Constant.Text) first).bytes()));
      case "only_reads" -> new Constant.Bool(reach().onlyReads(first));
      case "is_free" -> new Constant.Bool(reach().isFreeChoice(first));
      case "is_equality" -> new Constant.Bool(order(first) == OrderRecogniser.Assurance.EQUALITY);
      case "is_order" -> new Constant.Bool(order(first) != OrderRecogniser.Assurance.NOTHING);
      case "is_order_without_ties" ->
          new Constant.Bool(order(first) == OrderRecogniser.Assurance.ORDER_WITHOUT_TIES);
      default -> primitive(Primitive.valueOf(symbol), operands, result, steps);
    };
  }

  private Reach reach() {
    return new Reach(compilation::definitionOf);
  }

  /**
   * The library's own loops are endless only in exit, or over a sequence, which holds functions.
   */
  private boolean ends(Operand function) {
    return reach().ends(function, compilation::isLibraryLoop);
  }

  private OrderRecogniser.Assurance order(Operand function) {
    return reach().isLawfulOrder(function)
        ? OrderRecogniser.Assurance.ORDER
        : OrderRecogniser.of(function, compilation::definitionOf, compilation.integers());
  }

  private Expr outside(Outside source, Operand argument, Type result) {
    Type type = new Type.Arrow(argument.type(), result);
    return new Expr.CallExternal(source.external(type, place), List.of(argument), result, place);
  }

  private Expr alike(List<Operand> operands, Steps steps) {
    if (!TypeContents.holds(
        operands.get(0).type(), part -> part.equals(Type.FLOAT) || part instanceof Type.Arrow)) {
      return comparison(Primitive.EQUAL, operands, Type.BOOL, steps);
    }
    Operand order = steps.name("", comparison(Primitive.COMPARE, operands, Type.INT, steps));
    return comparison(Primitive.EQUAL, List.of(order, Constant.of(0)), Type.BOOL, steps);
  }

  private Expr primitive(Primitive primitive, List<Operand> operands, Type result, Steps steps) {
    Type type = operands.get(0).type();
    return switch (primitive) {
      case READ_INT, RANDOM_BOOL, ANY_INT ->
          new Expr.Operation(primitive, List.of(), result, place);
      case INTACT ->
          holdsState(type) ? new Expr.Operation(primitive, operands, result, place) : Constant.TRUE;
      case CANONICAL ->
          TypeContents.holds(type, Type.FLOAT::equals)
              ? new Expr.Operation(primitive, operands, result, place)
              : Constant.TRUE;
      case SAME -> same(operands, steps);
      case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, COMPARE ->
          comparison(primitive, operands, result, steps);
      default -> new Expr.Operation(primitive, operands, result, place);
    };
  }

  /** OCaml may replace a lazy value by its result, so two lazy values can become the same. */
  private Expr same(List<Operand> operands, Steps steps) {
    Type type = operands.get(0).type();
    if (isImmediate(type)) {
      return comparison(Primitive.EQUAL, operands, Type.BOOL, steps);
    }
    return StandIn.isLazy(type)
        ? open("physical equality (==) of lazy values", Type.BOOL)
        : new Expr.Operation(Primitive.SAME, operands, Type.BOOL, place);
  }

  private Expr open(String what, Type result) {
    return new Expr.Operation(Primitive.OPEN, List.of(new Constant.Text(what)), result, place);
  }

  /** Whether OCaml holds every value of a type in one word, so that equal ones are the same. */
  private static boolean isImmediate(Type type) {
    return switch (type.kind()) {
      case BASE -> !type.equals(Type.STRING) && !type.equals(Type.FLOAT);
      case VARIANT -> {
        Variant variant = (Variant) type;
        yield StandIn.of(type).equals(Optional.of(StandIn.UCHAR))
            || (variant.style() == Variant.Style.PLAIN
                && variant.constructors().stream().allMatch(c -> c.fields().isEmpty()));
      }
      case TUPLE, ARROW, CELL, ARRAY -> false;
    };
  }

  private static boolean holdsState(Type type) {
    return TypeContents.holds(
        type, part -> part instanceof Type.Cell || part instanceof Type.Array);
  }

  /**
   * A structural comparison. On a map, a table or another abstract type, OCaml's result depends on
   * a representation that the model does not share, so it is left open.
   */
  private Expr comparison(Primitive primitive, List<Operand> operands, Type result, Steps steps) {
    if (operands.get(0) instanceof Constant.Int left
        && operands.get(1) instanceof Constant.Int right) {
      int sign = left.value().compareTo(right.value());
      return primitive == Primitive.COMPARE
          ? Constant.of(sign)
          : new Constant.Bool(primitive.holds(sign));
    }
    Type type = operands.get(0).type();
    boolean equality = primitive == Primitive.EQUAL || primitive == Primitive.NOT_EQUAL;
    if (!holdsContainer(type) || (equality && operands.stream().anyMatch(this::isWrittenOut))) {
      return new Expr.Operation(primitive, operands, result, place);
    }
    if (TypeContents.holds(
        type, part -> part instanceof Type.Arrow || StandIn.mayRefuseComparison(part))) {
      return unmodelled(
          "a comparison of abstract values of the library, which may raise", result, steps);
    }
    if (TypeContents.mayBeCyclic(type)) {
      steps.bind("", open("a comparison of data that may be cyclic", Type.UNIT));
    }
    return open("how maps, sets, tables, queues, buffers and channels compare", result);
  }

  /** As {@code Internal.unmodelled}. */
  Expr unmodelled(String what, Type result, Steps steps) {
    Operand words = new Constant.Text(what);
    steps.operation(Primitive.STOP, Type.UNIT, place, words);
    Variant.Constructor invalid = compilation.grounding().exceptions().constructors().get(0);
    return new Expr.Raise(
        steps.bind("", new Expr.Construct(invalid, List.of(words))),
        Expr.Cause.CONTRACT,
        result,
        place);
  }

  private static boolean holdsContainer(Type type) {
    return !(type instanceof Type.Base)
        && TypeContents.holds(
            type, part -> StandIn.of(part).filter(known -> !known.comparesAlike()).isPresent());
  }

  /** Whether a value is known to hold no container, other than an empty map or set. */
  private boolean isWrittenOut(Operand operand) {
    return !holdsContainer(operand.type())
        || (compilation.definitionOf(operand).orElse(operand) instanceof Expr.Construct built
            && (built.fields().isEmpty() || StandIn.of(built.type()).isEmpty())
            && built.fields().stream().allMatch(this::isWrittenOut));
  }
}
