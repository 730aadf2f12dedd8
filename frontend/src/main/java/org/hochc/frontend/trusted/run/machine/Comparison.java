package org.hochc.frontend.trusted.run.machine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.StandIn;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.run.machine.Value.Block;
import org.hochc.frontend.trusted.run.machine.Value.Int;

/** OCaml's structural and physical comparison. */
public final class Comparison {
  /** How two values compare. */
  enum Order {
    LESS,
    EQUAL,
    GREATER,
    /** They are not equal, and either a nan was met or only equality was asked about. */
    DIFFERENT,
    /** A function was met. */
    FUNCTIONAL;

    static Order of(int sign) {
      return sign == 0 ? EQUAL : sign < 0 ? LESS : GREATER;
    }
  }

  /** What is asked. */
  enum Mode {
    EQUALITY,
    ORDER,
    /** As {@code compare}: nan is least, and a value equals itself without being looked into. */
    TOTAL
  }

  private final Meter meter;
  private final PathCondition path;

  Comparison(Meter meter, PathCondition path) {
    this.meter = meter;
    this.path = path;
  }

  /** Whether two values are structurally equal, and hold no function. */
  public boolean equal(Value x, Value y) {
    return compare(x, y, Mode.EQUALITY) == Order.EQUAL;
  }

  Order compare(Value x, Value y, Mode mode) {
    Deque<Value> pending = new ArrayDeque<>();
    Order order = compareHeads(x, y, mode, pending);
    while (order == Order.EQUAL && !pending.isEmpty()) {
      meter.spend(1);
      meter.stackReaches(pending.size());
      order = compareHeads(pending.pop(), pending.pop(), mode, pending);
    }
    return order;
  }

  /** Compares the outermost parts, and leaves the pairs of inner parts on the stack. */
  private Order compareHeads(Value x, Value y, Mode mode, Deque<Value> pending) {
    if (y instanceof Value.Open open) {
      throw open.halt();
    }
    if (mode == Mode.TOTAL && identical(x, y)) {
      return Order.EQUAL;
    }
    return switch (x.kind()) {
      case INT -> integers((Int) x, (Int) y, mode);
      case OPEN -> throw ((Value.Open) x).halt();
      case REAL -> floats((Value.Real) x, (Value.Real) y, mode);
      case TEXT -> texts((Value.Text) x, (Value.Text) y, mode);
      case BLOCK -> blocks((Block) x, (Block) y, mode, pending);
      case CELL -> {
        pending.push(((Value.Cell) y).content);
        pending.push(((Value.Cell) x).content);
        yield Order.EQUAL;
      }
      case ARRAY -> arrays((Value.Array) x, (Value.Array) y, mode, pending);
      case CLOSURE, PARTIAL, FOREIGN ->
          mode == Mode.TOTAL && isOneFunction(x, y) ? Order.EQUAL : Order.FUNCTIONAL;
    };
  }

  private Order texts(Value.Text x, Value.Text y, Mode mode) {
    meter.spend(x.bytes().length() / 16);
    if (!x.isTracked() && !y.isTracked()) {
      return Order.of(x.bytes().compareTo(y.bytes()));
    }
    Order order = mode == Mode.EQUALITY ? integers(x.length(), y.length(), mode) : Order.EQUAL;
    int common = Math.min(x.bytes().length(), y.bytes().length());
    for (int i = 0; i < common && order == Order.EQUAL; i++) {
      order = integers(x.at(i), y.at(i), mode);
    }
    return order == Order.EQUAL ? integers(x.length(), y.length(), mode) : order;
  }

  /** Whether both are copies of one function of the library. It may have other names in OCaml. */
  private static boolean isOneFunction(Value x, Value y) {
    if (!(x instanceof Value.Closure a
        && a.routine.isOfLibrary()
        && y instanceof Value.Closure b
        && b.routine.isOfLibrary())) {
      return false;
    }
    if (!a.routine.name.equals(b.routine.name)) {
      throw Halt.unspecified("whether two functions of the library are one");
    }
    return true;
  }

  private Order blocks(Block x, Block y, Mode mode, Deque<Value> pending) {
    if (mode != Mode.EQUALITY
        && x.constructor != null
        && x.constructor.isStandard(StandIn.BYTES.marker())) {
      return bytes((Value.Array) x.fields[0], (Value.Array) y.fields[0], pending);
    }
    Order order = x.constructor == null ? Order.EQUAL : constructors(x, y, mode);
    return order == Order.EQUAL ? defer(x.fields, y.fields, pending) : order;
  }

  /** Unlike arrays, these go by their characters first and by their length last. */
  private Order bytes(Value.Array x, Value.Array y, Deque<Value> pending) {
    pending.push(y.length);
    pending.push(x.length);
    int common = Math.min(x.elements.length, y.elements.length);
    return defer(Arrays.copyOf(contents(x), common), Arrays.copyOf(contents(y), common), pending);
  }

  private Order arrays(Value.Array x, Value.Array y, Mode mode, Deque<Value> pending) {
    Order order = integers(x.length, y.length, mode);
    return order == Order.EQUAL ? defer(contents(x), contents(y), pending) : order;
  }

  private Value[] contents(Value.Array array) {
    path.pin(array.length);
    for (int i = 0; array.history != null && i < array.elements.length; i++) {
      array.history.read(new Value.Small(i), path, meter);
    }
    return array.elements;
  }

  private Order defer(Value[] left, Value[] right, Deque<Value> pending) {
    meter.spend(left.length);
    for (int i = left.length - 1; i >= 0; i--) {
      pending.push(right[i]);
      pending.push(left[i]);
    }
    return Order.EQUAL;
  }

  private Order integers(Int x, Int y, Mode mode) {
    if (path.decide(x, Formula.Rel.EQ, y)) {
      return Order.EQUAL;
    }
    if (mode == Mode.EQUALITY) {
      return Order.DIFFERENT;
    }
    return path.decide(x, Formula.Rel.LT, y) ? Order.LESS : Order.GREATER;
  }

  private static Order floats(Value.Real x, Value.Real y, Mode mode) {
    boolean leftIsNumber = !Double.isNaN(x.value());
    boolean rightIsNumber = !Double.isNaN(y.value());
    if (!leftIsNumber || !rightIsNumber) {
      return mode == Mode.TOTAL
          ? Order.of(Boolean.compare(leftIsNumber, rightIsNumber))
          : Order.DIFFERENT;
    }
    if (!identical(x, y)) {
      Floats.requireApart(x, y);
    }
    return x.value() == y.value()
        ? Order.EQUAL
        : x.value() < y.value() ? Order.LESS : Order.GREATER;
  }

  private Order constructors(Block x, Block y, Mode mode) {
    Variant.Constructor a = path.inspect(x);
    Variant.Constructor b = path.inspect(y);
    if (a.type().style() == Variant.Style.EXCEPTION) {
      if (a.index() == b.index() && place(x).equals(place(y))) {
        return Order.EQUAL;
      }
      if (mode != Mode.EQUALITY) {
        throw Halt.unspecified("the order of exceptions");
      }
      return Order.DIFFERENT;
    }
    int byShape = Boolean.compare(b.fields().isEmpty(), a.fields().isEmpty());
    return Order.of(byShape != 0 ? byShape : Integer.compare(a.index(), b.index()));
  }

  private static Optional<Span> place(Block exception) {
    return Optional.ofNullable(exception.origin).filter(Origin::isPartOfValue).map(Origin::span);
  }

  /** {@code ==}, which on immutable values that are equal is up to the compiler. */
  boolean same(Value x, Value y) {
    return switch (x.kind()) {
      case INT, OPEN -> equal(x, y);
      case CELL -> identical(x, y);
      // There is just one empty array.
      case ARRAY -> identical(x, y) || (isEmpty((Value.Array) x) && isEmpty((Value.Array) y));
      case BLOCK -> sameBlocks((Block) x, (Block) y);
      case REAL -> sameIfNotDifferent(x, y);
      // The library has its own empty strings, where OCaml's makes new ones.
      case TEXT ->
          (identical(x, y) && !((Value.Text) x).bytes().isEmpty()) || sameIfNotDifferent(x, y);
      case CLOSURE, PARTIAL, FOREIGN ->
          identical(x, y) || isOneFunction(x, y) || sameIfNotDifferent(x, y);
    };
  }

  private boolean isEmpty(Value.Array array) {
    return path.decide(array.length, Formula.Rel.EQ, IntegerOperations.ZERO);
  }

  private boolean sameBlocks(Block a, Block b) {
    if (a.constructor != null && constructors(a, b, Mode.EQUALITY) != Order.EQUAL) {
      return false;
    }
    if (identical(a, b) || (a.fields.length == 0 && place(a).isEmpty())) {
      return true;
    }
    for (int i = 0; i < a.fields.length; i++) {
      boolean mutable = a.fields[i] instanceof Value.Cell || a.fields[i] instanceof Value.Array;
      if (mutable && !same(a.fields[i], b.fields[i])) {
        return false;
      }
    }
    return sameIfNotDifferent(a, b);
  }

  private boolean sameIfNotDifferent(Value x, Value y) {
    Order order = compare(x, y, Mode.TOTAL);
    if (order == Order.EQUAL || order == Order.FUNCTIONAL) {
      throw Halt.unspecified("physical equality (==) of immutable values");
    }
    return false;
  }

  private static boolean identical(Value x, Value y) {
    return x == y;
  }
}
