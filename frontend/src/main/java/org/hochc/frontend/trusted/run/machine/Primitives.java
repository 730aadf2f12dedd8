package org.hochc.frontend.trusted.run.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.run.machine.Comparison.Mode;
import org.hochc.frontend.trusted.run.machine.Comparison.Order;
import org.hochc.frontend.trusted.run.machine.Value.Int;
import org.hochc.frontend.trusted.run.machine.Value.Real;
import org.hochc.frontend.trusted.run.machine.Value.Small;
import org.hochc.frontend.trusted.run.machine.Value.Text;
import org.jspecify.annotations.Nullable;

/** Executes the built-in operations for one run. */
final class Primitives {
  /** The primitives that must be carried out even when an operand is {@link Value.Open open}. */
  private static final Set<Primitive> EFFECTFUL =
      EnumSet.of(
          Primitive.CELL_NEW,
          Primitive.CELL_SET,
          Primitive.ARRAY_MAKE,
          Primitive.ARRAY_GET,
          Primitive.ARRAY_SET,
          Primitive.RANDOM_INT,
          Primitive.STOP);

  private final Meter meter;
  private final PathCondition path;
  private final Choices choices;
  private final Keys keys;
  final IntegerOperations integers;
  final Comparison comparison;

  Primitives(Meter meter, PathCondition path, Choices choices) {
    this.meter = meter;
    this.path = path;
    this.choices = choices;
    this.keys = new Keys(meter);
    this.integers = new IntegerOperations(meter, path);
    this.comparison = new Comparison(meter, path);
  }

  /** The result on up to three operands, or null if a comparison met a function. */
  @Nullable Value apply(Primitive primitive, Value x, Value y, Value z) {
    Value first = x instanceof Value.Open ? x : y instanceof Value.Open ? y : z;
    if (first instanceof Value.Open && !EFFECTFUL.contains(primitive)) {
      return first;
    }
    try {
      return result(primitive, x, y, z);
    } catch (Halt halt) {
      // A comparison that stopped inside data might have gone on to raise.
      boolean onlyResult =
          primitive == Primitive.SAME
              || primitive == Primitive.FLOAT_OF_STRING
              || x instanceof Int
              || x instanceof Real;
      if (halt.reason() != Halt.Reason.UNSPECIFIED
          || !onlyResult
          || EFFECTFUL.contains(primitive)) {
        throw halt;
      }
      return new Value.Open(String.valueOf(halt.getMessage()));
    }
  }

  private @Nullable Value result(Primitive primitive, Value x, Value y, Value z) {
    return switch (primitive) {
      case ADD -> integers.add((Int) x, (Int) y);
      case SUBTRACT -> integers.subtract((Int) x, (Int) y);
      case MULTIPLY -> integers.multiply((Int) x, (Int) y);
      case DIVIDE -> integers.truncating(Term.Op.DIV, (Int) x, (Int) y);
      case MODULO -> integers.truncating(Term.Op.MOD, (Int) x, (Int) y);
      case NEGATE -> integers.subtract(IntegerOperations.ZERO, (Int) x);
      case BIT_AND -> integers.and((Int) x, (Int) y);
      case BIT_OR -> integers.or((Int) x, (Int) y);
      case BIT_XOR -> integers.xor((Int) x, (Int) y);
      case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_LOGICAL ->
          integers.shift(primitive, (Int) x, (Int) y);
      case NOT -> integers.subtract(IntegerOperations.ONE, (Int) x);
      case EQUAL -> test(x, Formula.Rel.EQ, y);
      case NOT_EQUAL -> test(x, Formula.Rel.NE, y);
      case LESS -> test(x, Formula.Rel.LT, y);
      case LESS_EQUAL -> test(x, Formula.Rel.LE, y);
      case GREATER -> test(x, Formula.Rel.GT, y);
      case GREATER_EQUAL -> test(x, Formula.Rel.GE, y);
      case COMPARE -> {
        Order order = comparison.compare(x, y, Mode.TOTAL);
        yield order == Order.FUNCTIONAL ? null : new Small(sign(order));
      }
      case SAME -> IntegerOperations.of(comparison.same(x, y));
      case CELL_NEW -> {
        meter.allocate(2);
        yield new Value.Cell(x);
      }
      case CELL_GET -> ((Value.Cell) x).content;
      case CELL_SET -> {
        ((Value.Cell) x).content = y;
        yield IntegerOperations.ZERO;
      }
      case ARRAY_MAKE -> makeArray((Int) x, y);
      case ARRAY_LENGTH -> ((Value.Array) x).length;
      case ARRAY_GET -> get((Value.Array) x, (Int) y);
      case ARRAY_SET -> set((Value.Array) x, (Int) y, z);
      case ARRAY_OF -> throw new AssertionError("an array literal has its own instruction");
      case CHAR_CODE, CHAR_OF_CODE -> x;
      case STRING_LENGTH -> ((Text) x).length();
      case STRING_GET -> ((Text) x).at(index(y));
      case STRING_CONCAT -> concat((Text) x, (Text) y);
      case STRING_MAKE -> make((Int) x, (Int) y);
      case STRING_SUB -> sub((Text) x, index(y), (Int) z);
      case STRING_OF_INT -> text(path.pin((Int) x).toString());
      case FLOAT_ADD -> Floats.exact(Double::sum, (Real) x, (Real) y);
      case FLOAT_SUBTRACT -> Floats.exact((a, b) -> a - b, (Real) x, (Real) y);
      case FLOAT_MULTIPLY -> Floats.exact((a, b) -> a * b, (Real) x, (Real) y);
      case FLOAT_DIVIDE -> Floats.divide((Real) x, (Real) y);
      case FLOAT_MODULO -> new Real(Floats.precisely((Real) x) % Floats.precisely((Real) y));
      case FLOAT_POWER -> Floats.power((Real) x, (Real) y);
      case FLOAT_ATAN2 -> Floats.blurred(Floats.exact(Math::atan2, (Real) x, (Real) y));
      case FLOAT_HYPOT -> Floats.hypot((Real) x, (Real) y);
      case FLOAT_NEGATE -> Floats.exact(a -> -a, (Real) x);
      case FLOAT_ABS -> new Real(Math.abs(((Real) x).value()), ((Real) x).error());
      case FLOAT_SQRT -> Floats.exact(Math::sqrt, (Real) x);
      case FLOAT_FLOOR -> Floats.exact(Math::floor, (Real) x);
      case FLOAT_CEIL -> Floats.exact(Math::ceil, (Real) x);
      case FLOAT_EXP -> Floats.library(Math::exp, (Real) x, 0);
      case FLOAT_EXPM1 -> Floats.library(Math::expm1, (Real) x, 0);
      case FLOAT_LOG -> Floats.library(Math::log, (Real) x, 1);
      case FLOAT_LOG10 -> Floats.library(Math::log10, (Real) x, 1);
      case FLOAT_LOG1P -> Floats.library(Math::log1p, (Real) x, 0);
      case FLOAT_CBRT -> Floats.library(Math::cbrt, (Real) x, 0);
      case FLOAT_SIN -> Floats.library(Math::sin, (Real) x, 0);
      case FLOAT_COS -> Floats.library(Math::cos, (Real) x, 0);
      case FLOAT_TAN -> Floats.library(Math::tan, (Real) x, 0);
      case FLOAT_ASIN -> Floats.library(Math::asin, (Real) x, 0);
      case FLOAT_ACOS -> Floats.library(Math::acos, (Real) x, 1);
      case FLOAT_ATAN -> Floats.library(Math::atan, (Real) x, 0);
      case FLOAT_SINH -> Floats.library(Math::sinh, (Real) x, 0);
      case FLOAT_COSH -> Floats.library(Math::cosh, (Real) x, 0);
      case FLOAT_TANH -> Floats.library(Math::tanh, (Real) x, 0);
      case FLOAT_FMA ->
          new Real(
              Math.fma(
                  Floats.precisely((Real) x),
                  Floats.precisely((Real) y),
                  Floats.precisely((Real) z)));
      case FLOAT_SCALE -> Floats.exact(a -> Math.scalb(a, index(y)), (Real) x);
      case FLOAT_OF_STRING -> Floats.parse(pinned((Text) x), (Real) y);
      case FLOAT_WORD -> new Small(Floats.word((Real) x, index(y) != 0));
      case FLOAT_OF_WORDS ->
          Floats.ofWords(path.pin((Int) x).longValue(), path.pin((Int) y).longValue());
      case FLOAT_OF_INT -> new Real(path.pin((Int) x).doubleValue());
      case OPEN -> new Value.Open(((Text) x).bytes());
      case CANONICAL -> IntegerOperations.of(keys.isCanonical(x));
      case INTACT ->
          keys.isIntact(x)
              ? IntegerOperations.ONE
              : new Value.Open("a key of a hash table that has changed");
      case EXIT -> throw new Halt(Halt.Reason.EXITED, "exit");
      case STOP -> throw Halt.unspecified(((Text) x).bytes());
      case INT_OF_FLOAT -> new Small(Floats.truncate((Real) x));
      case FLOAT_FORMAT ->
          text(Floats.format((char) index(x), meter.allocate(path.pin((Int) y).abs()), (Real) z));
      case READ_INT, ANY_INT -> choices.integer();
      case RANDOM_BOOL -> choices.truth();
      case RANDOM_INT -> choices.below((Int) x);
    };
  }

  private @Nullable Value test(Value x, Formula.Rel rel, Value y) {
    if (x instanceof Int a) {
      return IntegerOperations.of(path.decide(a, rel, (Int) y));
    }
    boolean equality = rel == Formula.Rel.EQ || rel == Formula.Rel.NE;
    Order order = comparison.compare(x, y, equality ? Mode.EQUALITY : Mode.ORDER);
    if (order == Order.FUNCTIONAL) {
      return null;
    }
    return IntegerOperations.of(
        order == Order.DIFFERENT ? rel == Formula.Rel.NE : rel.holds(sign(order)));
  }

  private static int sign(Order order) {
    return order == Order.EQUAL ? 0 : order == Order.LESS ? -1 : 1;
  }

  private Value makeArray(Int length, Value element) {
    Value[] elements = new Value[meter.allocate(length.exact())];
    Arrays.fill(elements, element);
    Value.Array array = new Value.Array(length, elements);
    if (!path.values().isEmpty()) {
      array.history = new ArrayWrites(true);
    }
    return array;
  }

  private Value get(Value.Array array, Int index) {
    if (array.history == null) {
      return array.elements[index(index)];
    }
    array.history.read(index, path, meter);
    return array.elements[index.exact().intValueExact()];
  }

  private Value set(Value.Array array, Int index, Value element) {
    if (array.history == null && index instanceof Value.Tracked) {
      array.history = new ArrayWrites(false);
    }
    if (array.history == null) {
      array.elements[index(index)] = element;
    } else {
      array.history.write(index);
      array.elements[index.exact().intValueExact()] = element;
    }
    return IntegerOperations.ZERO;
  }

  private int index(Value number) {
    return number instanceof Small small
        ? (int) small.value()
        : path.pin((Int) number).intValueExact();
  }

  private String pinned(Text text) {
    path.pin(text.length());
    text.codes().forEach(path::pin);
    return text.bytes();
  }

  private Text concat(Text x, Text y) {
    if (path.isFull() || !(x.isTracked() || y.isTracked())) {
      return text(x.bytes() + y.bytes());
    }
    List<Int> codes = codes(x, 0, x.bytes().length());
    codes.addAll(codes(y, 0, y.bytes().length()));
    // Where the characters of the second stand depends on the length of the first.
    path.pin(x.length());
    return Text.of(integers.add(x.length(), y.length()), codes);
  }

  private Text make(Int length, Int code) {
    int count = meter.allocate(length.exact());
    return length instanceof Value.Tracked || code instanceof Value.Tracked
        ? Text.of(length, Collections.nCopies(count, code))
        : new Text(String.valueOf((char) index(code)).repeat(count));
  }

  private Text sub(Text whole, int start, Int length) {
    int end = start + length.exact().intValue();
    return path.isFull() || !(whole.isTracked() || length instanceof Value.Tracked)
        ? text(whole.bytes().substring(start, end))
        : Text.of(length, codes(whole, start, end));
  }

  private List<Int> codes(Text text, int start, int end) {
    meter.allocate(end - start);
    return IntStream.range(start, end)
        .mapToObj(text::at)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private Text text(String bytes) {
    meter.allocate(1 + bytes.length() / 8);
    return new Text(bytes);
  }
}
