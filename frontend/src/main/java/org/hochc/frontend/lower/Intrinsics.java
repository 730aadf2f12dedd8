package org.hochc.frontend.lower;

import java.util.List;
import java.util.Set;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Operand;
import org.hochc.frontend.ir.Primitive;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.ir.Variable;
import org.hochc.frontend.ir.Variant;
import org.hochc.frontend.syntax.Faults;

/**
 * Lowers the externals of the library. A symbol in capitals is the name of a {@link Primitive}; the
 * others are here.
 */
record Intrinsics(Compilation compilation, Span place) {
  private static final Set<String> STAND_INS =
      Set.of("Buffer.t", "Hashtbl.t", "Queue.t", "Stack.t");

  Expr lower(String symbol, List<Operand> operands, Type result, Steps steps) {
    Operand first = operands.get(0);
    Operand last = operands.get(operands.size() - 1);
    return switch (symbol) {
      case "identity" -> first;
      case "ignore" -> Constant.UNIT;
      case "raise" -> new Expr.Raise((Variable) first, Expr.Cause.EXPLICIT, result, place);
      case "fail_check" -> new Expr.Raise((Variable) first, Expr.Cause.CHECK, result, place);
      case "and" -> new Expr.If(first, last, Constant.FALSE, Type.BOOL);
      case "or" -> new Expr.If(first, Constant.TRUE, last, Type.BOOL);
      case "apply" -> Calls.applied(first, List.of(last), place, steps);
      case "pipe" -> Calls.applied(last, List.of(first), place, steps);
      case "alike" -> alike(operands, steps);
      default -> primitive(Primitive.valueOf(symbol), operands, result);
    };
  }

  private Expr alike(List<Operand> operands, Steps steps) {
    if (!Grounding.holds(
        operands.get(0).type(), part -> part.equals(Type.FLOAT) || part instanceof Type.Arrow)) {
      return comparison(Primitive.EQUAL, operands, Type.BOOL);
    }
    return comparison(
        Primitive.EQUAL,
        List.of(steps.name("", comparison(Primitive.COMPARE, operands, Type.INT)), Constant.of(0)),
        Type.BOOL);
  }

  private Expr primitive(Primitive primitive, List<Operand> operands, Type result) {
    return switch (primitive) {
      case READ_INT, RANDOM_BOOL -> new Expr.Operation(primitive, List.of(), result, place);
      case SAME ->
          comparison(
              isImmediate(operands.get(0).type()) ? Primitive.EQUAL : primitive, operands, result);
      case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, COMPARE ->
          comparison(primitive, operands, result);
      default -> new Expr.Operation(primitive, operands, result, place);
    };
  }

  /** Whether OCaml holds every value of a type in one word, so that equal ones are the same. */
  private static boolean isImmediate(Type type) {
    if (type instanceof Variant variant) {
      return variant.style() == Variant.Style.PLAIN
          && variant.constructors().stream()
              .allMatch(constructor -> constructor.fields().isEmpty());
    }
    return type instanceof Type.Base base && base != Type.Base.STRING && base != Type.Base.FLOAT;
  }

  private Expr comparison(Primitive primitive, List<Operand> operands, Type result) {
    if (operands.get(0) instanceof Constant.Int left
        && operands.get(1) instanceof Constant.Int right) {
      return decided(primitive, left.value().compareTo(right.value()));
    }
    if (!(operands.get(0).type() instanceof Type.Base)) {
      refuseExceptions(primitive, operands);
      refuseStandIns(primitive, operands.get(0).type());
    }
    return new Expr.Operation(primitive, operands, result, place);
  }

  private static Constant decided(Primitive comparison, int sign) {
    return switch (comparison) {
      case EQUAL -> new Constant.Bool(sign == 0);
      case NOT_EQUAL -> new Constant.Bool(sign != 0);
      case LESS -> new Constant.Bool(sign < 0);
      case LESS_EQUAL -> new Constant.Bool(sign <= 0);
      case GREATER -> new Constant.Bool(sign > 0);
      case GREATER_EQUAL -> new Constant.Bool(sign >= 0);
      default -> Constant.of(sign);
    };
  }

  /** We keep neither OCaml's order of exceptions nor the places inside its own two. */
  private void refuseExceptions(Primitive comparison, List<Operand> operands) {
    boolean equality =
        comparison == Primitive.EQUAL
            || comparison == Primitive.NOT_EQUAL
            || comparison == Primitive.SAME;
    if (!(equality && (isBuiltHere(operands.get(0)) || isBuiltHere(operands.get(1))))
        && holdsException(operands.get(0))) {
      throw Faults.unsupported(
          compilation.place(),
          "A comparison of exceptions, other than equality with one that is written out,");
    }
  }

  /**
   * The library's containers are laid out differently from OCaml's, so they compare differently.
   */
  private void refuseStandIns(Primitive comparison, Type type) {
    if (comparison != Primitive.SAME
        && Grounding.holds(
            type,
            part ->
                part instanceof Type.Tuple tuple
                    && tuple
                        .record()
                        .filter(names -> STAND_INS.contains(names.name()))
                        .isPresent())) {
      throw Faults.unsupported(
          compilation.place(), "A comparison of buffers, hash tables, queues or stacks");
    }
  }

  private boolean holdsException(Operand operand) {
    return Grounding.holds(operand.type(), compilation.grounding().exceptions()::equals);
  }

  private boolean isBuiltHere(Operand operand) {
    return compilation.definitionOf(operand).orElse(operand) instanceof Expr.Construct built
        && built.fields().stream().allMatch(field -> !holdsException(field) || isBuiltHere(field));
  }
}
