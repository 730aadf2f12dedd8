package org.hochc.frontend.audit.record;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.audit.record.Recording.Held;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.IntegerOperations;
import org.hochc.frontend.trusted.run.machine.Value;

/**
 * The outside of a recorded run. It makes small random values of written types, passes a cell twice
 * now and then, and writes the cells that it has seen whenever it runs. It calls no closure.
 */
final class RandomCaller {
  private static final int ATTEMPTS = 40;
  private static final int DEEPEST = 12;
  private static final List<Double> FLOATS = List.of(0.0, -0.0, 1.0, -2.5, 3.0, Double.NaN);

  private final SplittableRandom random;
  private final List<Constant> literals;
  private final int size;
  private final List<Held> cells = new ArrayList<>();

  /** Integers, lengths and depths are mostly up to {@code size}. */
  RandomCaller(SplittableRandom random, List<Constant> literals, int size) {
    this.random = random;
    this.literals = literals;
    this.size = size;
  }

  /** A value of a written type. The scope gains what the type's variables then stand for. */
  Value give(Refined written, Map<Var, Term> scope) {
    Refined type = written.exposed();
    return switch (type.kind()) {
      case ARROW -> function((Refined.Arrow) type, new HashMap<>(scope));
      case TUPLE ->
          Value.Block.tuple(
              ((Refined.Tuple) type).components().stream().map(part -> give(part, scope)).toList());
      case VALUE -> satisfying((Refined.Value) type, scope);
    };
  }

  private Value satisfying(Refined.Value type, Map<Var, Term> scope) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      int held = cells.size();
      Value value = any(type.type(), size + attempt / 8);
      if (satisfies(value, type, scope)) {
        return value;
      }
      cells.subList(held, cells.size()).clear();
    }
    throw new Halt(Halt.Reason.NO_INPUT, "a value of a written type");
  }

  /** Whether no predicate on a value is false, functions aside. The scope gains its variables. */
  static boolean satisfies(Value value, Refined type, Map<Var, Term> scope) {
    return switch (type.kind()) {
      case ARROW -> true;
      case TUPLE -> {
        List<Refined> parts = ((Refined.Tuple) type).components();
        boolean all = true;
        for (int i = 0; i < parts.size(); i++) {
          all &= satisfies(((Value.Block) value).field(i), parts.get(i), scope);
        }
        yield all;
      }
      case VALUE -> {
        Refined.Value refined = (Refined.Value) type;
        scope.put(refined.variable(), new Term.Num(magnitude(value, refined.type())));
        yield Evaluation.with(scope)
            .truth(refined.predicate())
            .orElseThrow(() -> new Halt(Halt.Reason.NO_INPUT, "a predicate that is no formula"));
      }
    };
  }

  /** What the variable of a written type stands for: the integer itself, or a length. */
  private static BigInteger magnitude(Value value, Type type) {
    if (value instanceof Value.Int number) {
      return number.exact();
    }
    if (value instanceof Value.Text text) {
      return text.length().exact();
    }
    if (value instanceof Value.Array array) {
      return array.length().exact();
    }
    long length = 0;
    if (type instanceof Variant variant && variant.style() == Variant.Style.LIST) {
      for (Value.Block rest = (Value.Block) value;
          rest.constructor().index() == 1;
          rest = (Value.Block) rest.field(1)) {
        length++;
      }
    }
    return BigInteger.valueOf(length);
  }

  /** Takes an argument of a function of its own, and gives the type of what that returns. */
  Refined take(Refined function, Value argument, Map<Var, Term> scope) {
    Refined.Arrow arrow = (Refined.Arrow) function.exposed();
    satisfies(argument, arrow.parameter(), scope);
    Type type = arrow.parameter().type();
    if (type instanceof Type.Cell || type instanceof Type.Array) {
      cells.add(new Held(argument, type));
    }
    return arrow.result();
  }

  private Value function(Refined.Arrow type, Map<Var, Term> outer) {
    return new Value.Foreign() {
      @Override
      public int arity() {
        return 1;
      }

      @Override
      public Value call(List<Value> arguments) {
        Map<Var, Term> scope = new HashMap<>(outer);
        Refined result = take(type, arguments.get(0), scope);
        if (!(result.type() instanceof Type.Arrow)) {
          meddle();
        }
        return give(result, scope);
      }
    };
  }

  /** The cells and arrays that it has seen so far. */
  List<Held> cells() {
    return List.copyOf(cells);
  }

  /** Perhaps writes one of the cells that it has seen. */
  void meddle() {
    if (!cells.isEmpty() && random.nextInt(3) == 0) {
      Held held = oneOf(cells);
      if (held.type() instanceof Type.Cell cell) {
        ((Value.Cell) held.value()).set(any(cell.content(), 1));
      } else {
        Value.Array array = (Value.Array) held.value();
        Type element = ((Type.Array) held.type()).element();
        array.reset(array.elements().stream().map(old -> any(element, 1)).toList());
      }
    }
  }

  Value any(Type type) {
    return any(type, size);
  }

  Value below(Value.Int bound) {
    BigInteger most = bound.exact().min(BigInteger.valueOf(random.nextBoolean() ? size + 1 : 1000));
    return new Value.Small(random.nextLong(most.longValue()));
  }

  private Value any(Type type, int room) {
    if (room < -DEEPEST) {
      throw new Halt(Halt.Reason.NO_INPUT, "a finite value");
    }
    return switch (type.kind()) {
      case BASE -> base((Type.Base) type);
      case TUPLE -> Value.Block.tuple(all(((Type.Tuple) type).components(), room));
      case ARROW -> give(Refined.plain(type), new HashMap<>());
      case VARIANT -> constructed((Variant) type, room);
      case CELL, ARRAY -> mutable(type, room);
    };
  }

  private List<Value> all(List<Type> types, int room) {
    return types.stream().map(type -> any(type, room)).toList();
  }

  private Value mutable(Type type, int room) {
    List<Held> alike = cells.stream().filter(held -> held.type().equals(type)).toList();
    if (!alike.isEmpty() && random.nextInt(4) == 0) {
      return oneOf(alike).value();
    }
    Value made;
    if (type instanceof Type.Array array) {
      int length = random.nextInt(Math.max(room, 0) + 1);
      made =
          new Value.Array(
              new Value.Small(length), all(Collections.nCopies(length, array.element()), room / 2));
    } else {
      made = new Value.Cell(any(((Type.Cell) type).content(), room - 1));
    }
    cells.add(new Held(made, type));
    return made;
  }

  private Value constructed(Variant type, int room) {
    List<Variant.Constructor> pool = type.constructors();
    if (pool.isEmpty()) {
      throw new Halt(Halt.Reason.NO_INPUT, "a value of an empty type");
    }
    Variant.Constructor chosen = oneOf(pool);
    // While there is room, the larger of two constructors is taken, and then the smaller of four.
    for (int i = room > 0 ? 1 : 3; i > 0; i--) {
      Variant.Constructor other = oneOf(pool);
      if ((branches(other) > branches(chosen)) == (room > 0)) {
        chosen = other;
      }
    }
    return Value.Block.chosen(
        chosen,
        all(chosen.fields(), branches(chosen) > 1 && room > 1 ? room / 2 : room - 1),
        IntegerOperations.ZERO);
  }

  private static long branches(Variant.Constructor constructor) {
    return constructor.fields().stream().filter(field -> !(field instanceof Type.Base)).count();
  }

  private Value base(Type.Base type) {
    Optional<Constant> literal =
        literals.isEmpty()
            ? Optional.empty()
            : Optional.of(oneOf(literals)).filter(c -> c.type() == type);
    return switch (type) {
      case INT ->
          new Value.Small(
              literal
                  .map(c -> ((Constant.Int) c).value())
                  .filter(n -> n.bitLength() < Ranges.WORD)
                  .map(n -> n.longValue() - n.signum() * random.nextLong(2))
                  .orElseGet(() -> random.nextLong(-size / 2, size + 2)));
      case BOOL -> new Value.Small(random.nextInt(2));
      case UNIT -> IntegerOperations.ZERO;
      case CHAR ->
          new Value.Small(
              literal
                  .map(c -> ((Constant.Char) c).code())
                  .orElseGet(() -> 'a' + random.nextInt(3)));
      case STRING ->
          new Value.Text(
              literal
                  .map(c -> ((Constant.Text) c).bytes())
                  .orElseGet(() -> oneOf(List.of("", "a", "b", "ab", "1", "b a"))));
      case FLOAT -> new Value.Real(oneOf(FLOATS));
    };
  }

  private <T> T oneOf(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }
}
