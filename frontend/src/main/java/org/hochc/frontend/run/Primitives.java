package org.hochc.frontend.run;

import java.util.Arrays;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.frontend.ir.Primitive;
import org.hochc.frontend.run.Comparison.Mode;
import org.hochc.frontend.run.Comparison.Order;
import org.hochc.frontend.run.Value.Int;
import org.hochc.frontend.run.Value.Real;
import org.hochc.frontend.run.Value.Small;
import org.hochc.frontend.run.Value.Text;
import org.jspecify.annotations.Nullable;

/** Carries out the primitives of one run. */
final class Primitives {
  private final Meter meter;
  private final PathCondition path;
  private final Choices choices;
  final Integers integers;
  final Comparison comparison;

  Primitives(Meter meter, PathCondition path, Choices choices) {
    this.meter = meter;
    this.path = path;
    this.choices = choices;
    this.integers = new Integers(meter, path);
    this.comparison = new Comparison(meter, path);
  }

  /** The result on up to three operands, or null if a comparison met a function. */
  @Nullable Value apply(Primitive primitive, Value x, Value y, Value z) {
    return switch (primitive) {
      case ADD -> integers.add((Int) x, (Int) y);
      case SUBTRACT -> integers.subtract((Int) x, (Int) y);
      case MULTIPLY -> integers.multiply((Int) x, (Int) y);
      case DIVIDE -> integers.truncating(Term.Op.DIV, (Int) x, (Int) y);
      case MODULO -> integers.truncating(Term.Op.MOD, (Int) x, (Int) y);
      case NEGATE -> integers.subtract(Integers.ZERO, (Int) x);
      case BIT_AND -> integers.and((Int) x, (Int) y);
      case BIT_OR -> integers.or((Int) x, (Int) y);
      case BIT_XOR -> integers.xor((Int) x, (Int) y);
      case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_LOGICAL ->
          integers.shift(primitive, (Int) x, (Int) y);
      case NOT -> integers.subtract(Integers.ONE, (Int) x);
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
      case SAME -> Integers.of(comparison.same(x, y));
      case CELL_NEW -> {
        meter.allocate(2);
        yield new Value.Cell(x);
      }
      case CELL_GET -> ((Value.Cell) x).content;
      case CELL_SET -> {
        ((Value.Cell) x).content = y;
        yield Integers.ZERO;
      }
      case ARRAY_MAKE -> makeArray((Int) x, y);
      case ARRAY_LENGTH -> ((Value.Array) x).length;
      case ARRAY_GET -> get((Value.Array) x, (Int) y);
      case ARRAY_SET -> set((Value.Array) x, (Int) y, z);
      case ARRAY_OF -> throw new AssertionError("an array literal has its own instruction");
      case CHAR_CODE, CHAR_OF_CODE -> x;
      case STRING_LENGTH -> new Small(bytes(x).length());
      case STRING_GET -> new Small(bytes(x).charAt(index(y)));
      case STRING_CONCAT -> text(bytes(x) + bytes(y));
      case STRING_MAKE ->
          new Text(String.valueOf((char) index(y)).repeat(meter.allocate(path.pin((Int) x))));
      case STRING_SUB -> text(bytes(x).substring(index(y), index(y) + index(z)));
      case STRING_OF_INT -> text(path.pin((Int) x).toString());
      case FLOAT_ADD,
          FLOAT_SUBTRACT,
          FLOAT_MULTIPLY,
          FLOAT_DIVIDE,
          FLOAT_POWER,
          FLOAT_MODULO,
          FLOAT_ATAN2,
          FLOAT_HYPOT ->
          Floats.binary(primitive, (Real) x, (Real) y);
      case FLOAT_NEGATE,
          FLOAT_ABS,
          FLOAT_SQRT,
          FLOAT_EXP,
          FLOAT_LOG,
          FLOAT_SIN,
          FLOAT_COS,
          FLOAT_ATAN,
          FLOAT_TAN,
          FLOAT_ASIN,
          FLOAT_ACOS,
          FLOAT_SINH,
          FLOAT_COSH,
          FLOAT_TANH,
          FLOAT_LOG10,
          FLOAT_FLOOR,
          FLOAT_CEIL ->
          Floats.unary(primitive, (Real) x);
      case FLOAT_OF_INT -> new Real(path.pin((Int) x).doubleValue(), false);
      case INT_OF_FLOAT -> new Small(Floats.truncate((Real) x));
      case FLOAT_FORMAT ->
          text(Floats.format((char) index(x), meter.allocate(path.pin((Int) y)), (Real) z));
      case READ_INT -> choices.integer();
      case RANDOM_BOOL -> choices.truth();
      case RANDOM_INT ->
          path.decide((Int) x, Formula.Rel.EQ, Integers.ZERO)
              ? choices.integer()
              : choices.below((Int) x);
    };
  }

  private @Nullable Value test(Value x, Formula.Rel rel, Value y) {
    if (x instanceof Int a) {
      return Integers.of(path.decide(a, rel, (Int) y));
    }
    boolean equality = rel == Formula.Rel.EQ || rel == Formula.Rel.NE;
    Order order = comparison.compare(x, y, equality ? Mode.EQUALITY : Mode.ORDER);
    if (order == Order.FUNCTIONAL) {
      return null;
    }
    return Integers.of(order == Order.DIFFERENT ? rel == Formula.Rel.NE : rel.holds(sign(order)));
  }

  private static int sign(Order order) {
    return order == Order.EQUAL ? 0 : order == Order.LESS ? -1 : 1;
  }

  private Value makeArray(Int length, Value element) {
    Value[] elements = new Value[meter.allocate(length.exact())];
    Arrays.fill(elements, element);
    Value.Array array = new Value.Array(length, elements);
    if (!path.values().isEmpty()) {
      array.history = new ArrayHistory(true);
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
      array.history = new ArrayHistory(false);
    }
    if (array.history == null) {
      array.elements[index(index)] = element;
    } else {
      array.history.write(index);
      array.elements[index.exact().intValueExact()] = element;
    }
    return Integers.ZERO;
  }

  private int index(Value number) {
    return number instanceof Small small
        ? (int) small.value()
        : path.pin((Int) number).intValueExact();
  }

  private static String bytes(Value text) {
    return ((Text) text).bytes();
  }

  private Text text(String bytes) {
    meter.allocate(1 + bytes.length() / 8);
    return new Text(bytes);
  }
}
