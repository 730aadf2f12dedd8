package org.hochc.frontend.trusted.run.machine;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hochc.core.logic.Linear;
import org.hochc.frontend.trusted.ir.Variant;
import org.jspecify.annotations.Nullable;

/** A value in a run. As in OCaml, truth values, characters and unit are integers. */
public sealed interface Value {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    INT,
    REAL,
    TEXT,
    OPEN,
    BLOCK,
    CELL,
    ARRAY,
    CLOSURE,
    PARTIAL,
    FOREIGN
  }

  Kind kind();

  /** An integer of any size. */
  sealed interface Int extends Value {
    @Override
    default Kind kind() {
      return Kind.INT;
    }

    BigInteger exact();

    /** The integer in terms of the run's inputs. */
    default Linear sum() {
      return Linear.of(exact());
    }
  }

  /** An integer that fits in OCaml's 63 bits. */
  record Small(long value) implements Int {
    @Override
    public BigInteger exact() {
      return BigInteger.valueOf(value);
    }
  }

  /** An integer that does not. */
  record Large(BigInteger exact) implements Int {}

  /** An integer that depends on the inputs of a symbolic run. */
  record Tracked(BigInteger exact, Linear sum) implements Int {}

  /**
   * A value of any base type that OCaml leaves open. What is computed from it is open too, and the
   * run halts when it needs to know more.
   *
   * @param what the words for what is open
   */
  record Open(String what) implements Int {
    @Override
    public Kind kind() {
      return Kind.OPEN;
    }

    @Override
    public BigInteger exact() {
      throw halt();
    }

    public Halt halt() {
      return Halt.unspecified(what);
    }
  }

  /** A float, with a bound on how far it may be from what another C library gives. */
  record Real(double value, double error) implements Value {
    public Real(double value) {
      this(value, 0);
    }

    @Override
    public Kind kind() {
      return Kind.REAL;
    }
  }

  /**
   * A string of bytes, one in each {@code char}.
   *
   * @param codes its characters, if they depend on the inputs of a symbolic run; otherwise none
   */
  record Text(String bytes, Int length, List<Int> codes) implements Value {
    public Text(String bytes) {
      this(bytes, new Small(bytes.length()), List.of());
    }

    /** The string of these characters, whose number is the value of {@code length}. */
    public static Text of(Int length, List<Int> codes) {
      StringBuilder bytes = new StringBuilder();
      codes.forEach(code -> bytes.append((char) code.exact().intValue()));
      boolean tracked =
          length instanceof Tracked || codes.stream().anyMatch(Tracked.class::isInstance);
      return tracked
          ? new Text(bytes.toString(), length, List.copyOf(codes))
          : new Text(bytes.toString());
    }

    boolean isTracked() {
      return length instanceof Tracked || !codes.isEmpty();
    }

    Int at(int index) {
      return codes.isEmpty() ? new Small(bytes.charAt(index)) : codes.get(index);
    }

    @Override
    public Kind kind() {
      return Kind.TEXT;
    }
  }

  /** A tuple, a record, or a constructor with its fields. */
  final class Block implements Value {
    final Variant.@Nullable Constructor constructor;
    final Value[] fields;

    /** The input that chose the constructor, in a symbolic run. */
    final @Nullable Tracked selector;

    /** Where this exception was raised. */
    @Nullable Origin origin;

    Block(Variant.@Nullable Constructor constructor, Value[] fields, @Nullable Tracked selector) {
      this.constructor = constructor;
      this.fields = fields;
      this.selector = selector;
    }

    @Override
    public Kind kind() {
      return Kind.BLOCK;
    }

    public static Block tuple(List<Value> components) {
      return new Block(null, components.toArray(new Value[0]), null);
    }

    public static Block chosen(Variant.Constructor constructor, List<Value> fields, Int selector) {
      return new Block(
          constructor,
          fields.toArray(new Value[0]),
          selector instanceof Tracked tracked ? tracked : null);
    }

    public Variant.Constructor constructor() {
      return Objects.requireNonNull(constructor);
    }

    public Value field(int index) {
      return fields[index];
    }
  }

  /** A reference or a mutable field. */
  final class Cell implements Value {
    Value content;

    public Cell(Value content) {
      this.content = content;
    }

    @Override
    public Kind kind() {
      return Kind.CELL;
    }

    public Value content() {
      return content;
    }

    public void set(Value value) {
      content = value;
    }
  }

  /** An array. */
  final class Array implements Value {
    final Int length;
    final Value[] elements;

    /** How its elements hang on symbolic indices; there is none until that matters. */
    @Nullable ArrayWrites history;

    Array(Int length, Value[] elements) {
      this.length = length;
      this.elements = elements;
    }

    public Array(Int length, List<Value> elements) {
      this(length, elements.toArray(new Value[0]));
    }

    @Override
    public Kind kind() {
      return Kind.ARRAY;
    }

    public Int length() {
      return length;
    }

    public List<Value> elements() {
      return List.of(elements);
    }

    /** Replaces all the elements. */
    public void reset(List<Value> values) {
      Arrays.setAll(elements, values::get);
      history = null;
    }
  }

  /** A function that waits for {@link #arity} more arguments. */
  sealed interface Function extends Value {
    int arity();
  }

  /** A function of the program, with the values of its free variables. */
  final class Closure implements Function {
    final Routine routine;
    final Value[] captured;

    Closure(Routine routine) {
      this.routine = routine;
      this.captured = new Value[routine.captures.length];
    }

    @Override
    public Kind kind() {
      return Kind.CLOSURE;
    }

    @Override
    public int arity() {
      return routine.arity;
    }
  }

  /** A function that has some of its arguments. */
  final class Partial implements Function {
    final Function function;
    final Value[] arguments;

    Partial(Function function, Value[] arguments) {
      this.function = function;
      this.arguments = arguments;
    }

    @Override
    public Kind kind() {
      return Kind.PARTIAL;
    }

    @Override
    public int arity() {
      return function.arity() - arguments.length;
    }
  }

  /** A function from outside the program. */
  non-sealed interface Foreign extends Function {
    @Override
    default Kind kind() {
      return Kind.FOREIGN;
    }

    Value call(List<Value> arguments);
  }
}
