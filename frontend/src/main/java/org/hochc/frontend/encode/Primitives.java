package org.hochc.frontend.encode;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.flow.Flow;
import org.hochc.frontend.flow.Shape;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Primitive;
import org.hochc.frontend.ir.Variant;

/** The meaning of literals and built-in operations. */
final class Primitives {
  private static final Term ZERO = Term.of(0);

  private final Encoder encoder;
  private final Memory memory;
  private final Comparisons comparisons;
  private final Map<String, Integer> literals = new HashMap<>();

  Primitives(Encoder encoder) {
    this.encoder = encoder;
    memory = new Memory(encoder);
    comparisons = new Comparisons(encoder);
  }

  Value literal(Constant constant) {
    if (constant instanceof Constant.Int number) {
      return new Value.Scalar(new Term.Num(number.value()));
    }
    if (constant instanceof Constant.Bool truth) {
      return new Value.Truth(Formula.of(truth.value()));
    }
    if (constant instanceof Constant.Char character) {
      return new Value.Scalar(Term.of(character.code()));
    }
    if (constant instanceof Constant.Text text && encoder.flow.inspectsStrings()) {
      literals.putIfAbsent(text.bytes(), literals.size());
      return Value.Packed.of(
          List.of(
              Term.of(Objects.requireNonNull(literals.get(text.bytes()))),
              Term.of(text.bytes().length())));
    }
    return constant instanceof Constant.Unit ? Value.UNIT : Value.UNKNOWN;
  }

  Value apply(Path path, Expr.Operation operation, List<Value> values, Target target) {
    Primitive primitive = operation.primitive();
    return switch (primitive) {
      case ADD,
          SUBTRACT,
          MULTIPLY,
          DIVIDE,
          MODULO,
          BIT_AND,
          BIT_OR,
          BIT_XOR,
          SHIFT_LEFT,
          SHIFT_RIGHT,
          SHIFT_RIGHT_LOGICAL ->
          new Value.Scalar(
              binary(path, primitive, Value.term(values.get(0)), Value.term(values.get(1))));
      case NEGATE -> new Value.Scalar(Arithmetic.negate(Value.term(values.get(0))));
      case NOT -> new Value.Truth(Formula.not(Value.formula(values.get(0))));
      case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, COMPARE, SAME ->
          compare(path, operation, values);
      case CELL_NEW, ARRAY_OF ->
          memory.allocate(
              path, operation, (Layout.Reference) target.layout(), Term.of(values.size()), values);
      case ARRAY_MAKE ->
          memory.allocate(
              path,
              operation,
              (Layout.Reference) target.layout(),
              Value.term(values.get(0)),
              values.subList(1, 2));
      case CELL_GET, ARRAY_GET ->
          memory.read(
              path,
              values.get(0),
              reference(operation),
              primitive == Primitive.CELL_GET ? ZERO : Value.term(values.get(1)),
              target);
      case CELL_SET, ARRAY_SET -> {
        memory.write(
            path,
            values.get(0),
            reference(operation),
            primitive == Primitive.CELL_SET ? ZERO : Value.term(values.get(1)),
            values.get(values.size() - 1));
        yield Value.UNIT;
      }
      case ARRAY_LENGTH, STRING_LENGTH -> new Value.Scalar(length(values.get(0)));
      case CHAR_CODE, CHAR_OF_CODE -> values.get(0);
      case STRING_GET ->
          path.look(
              values.get(0),
              Value.term(values.get(1)),
              false,
              () -> Packing.any(path, target.layout(), target.name()));
      case STRING_CONCAT ->
          text(path, target, () -> length(values.get(0)).plus(length(values.get(1))));
      case STRING_MAKE -> text(path, target, () -> Value.term(values.get(0)));
      case STRING_SUB -> text(path, target, () -> Value.term(values.get(2)));
      case STRING_OF_INT ->
          text(
              path,
              target,
              () -> length(Packing.any(path, target.layout(), target.name())).plus(Term.of(1)));
      case RANDOM_INT ->
          new Value.Scalar(Arithmetic.random(path, Value.term(values.get(0)), target.name()));
      default -> Packing.any(path, target.layout(), target.name());
    };
  }

  private Term binary(Path path, Primitive primitive, Term x, Term y) {
    return switch (primitive) {
      case ADD -> Arithmetic.simple(Term.Op.ADD, x, y);
      case SUBTRACT -> Arithmetic.simple(Term.Op.SUB, x, y);
      case MULTIPLY -> Arithmetic.simple(Term.Op.MUL, x, y);
      case DIVIDE, MODULO -> {
        if (!(y instanceof Term.Num)) {
          encoder.losses.add(Precision.Loss.CALLS);
        }
        yield Arithmetic.divide(
            path,
            primitive == Primitive.DIVIDE ? Term.Op.DIV : Term.Op.MOD,
            x,
            y,
            encoder.precision.inlined());
      }
      case BIT_AND, BIT_OR, BIT_XOR -> Arithmetic.bitwise(path, primitive, x, y);
      default -> Arithmetic.shift(path, primitive, x, y);
    };
  }

  private Value compare(Path path, Expr.Operation operation, List<Value> values) {
    if (Flow.mayRaise(operation)) {
      Path raising = path.branch();
      Shape exceptions = encoder.flow.exceptions();
      Variant.Constructor invalid = ((Variant) exceptions.type()).constructors().get(0);
      Value message = Packing.any(raising, encoder.layouts.fields(exceptions, invalid), "message");
      encoder.exceptions.raise(
          raising, new Value.Built(invalid, ((Value.Tuple) message).parts()), operation.span());
      path.keepExits(raising);
    }
    return comparisons.apply(
        path,
        operation.primitive(),
        values.get(0),
        values.get(1),
        encoder.layouts.of(operation.operands().get(0)));
  }

  private Layout.Reference reference(Expr.Operation operation) {
    return (Layout.Reference) encoder.layouts.of(operation.operands().get(0));
  }

  private static Term length(Value value) {
    return ((Value.Packed) value).lastTerm();
  }

  /** Any string of a length. */
  private static Value text(Path path, Target target, Supplier<Term> length) {
    return target.layout() instanceof Layout.Text
        ? Value.Packed.of(
            List.of(Var.integer(target.name()), Packing.small(path, length.get(), "length")))
        : Value.UNKNOWN;
  }
}
