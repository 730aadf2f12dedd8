package org.hochc.frontend.trusted.termination;

import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.verdict.Ties;

/**
 * A term of a rank. Evaluating one always ends, changes nothing, and gives the same value in the
 * same state; for {@link Forced}, {@link CallGraph#isPure} must confirm that.
 */
public sealed interface RankTerm {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    READ,
    COMPONENT,
    OPERATION,
    IF,
    IS,
    SIZE,
    FORCED
  }

  Kind kind();

  Type type();

  static RankTerm of(long number) {
    return new Read(Constant.of(number));
  }

  static RankTerm of(Primitive primitive, RankTerm... operands) {
    return new Operation(primitive, List.of(operands));
  }

  /** A constant, a parameter, or a variable in scope at the recursion. */
  record Read(Operand operand) implements RankTerm {
    @Override
    public Kind kind() {
      return Kind.READ;
    }

    @Override
    public Type type() {
      return operand.type();
    }
  }

  /** A component of a tuple or a record, or a field of a variant's only constructor. */
  record Component(RankTerm tuple, int index) implements RankTerm {
    public Component {
      Ties.require(
          tuple.type() instanceof Type.Tuple
              || (tuple.type() instanceof Variant variant && variant.constructors().size() == 1));
    }

    @Override
    public Kind kind() {
      return Kind.COMPONENT;
    }

    @Override
    public Type type() {
      return Parts.of(tuple.type()).get(index);
    }
  }

  /** One of the primitives that {@link #resultOf} allows. */
  record Operation(Primitive primitive, List<RankTerm> operands) implements RankTerm {
    public Operation {
      operands = List.copyOf(operands);
      Ties.require(resultOf(primitive, operands).isPresent());
    }

    /** The type of the result, if a rank may apply a primitive to some operands. */
    public static Optional<Type> resultOf(Primitive primitive, List<RankTerm> operands) {
      List<Type> types = operands.stream().map(RankTerm::type).toList();
      boolean numbers = types.equals(List.of(Type.INT, Type.INT));
      Type only = types.size() == 1 ? types.get(0) : Type.UNIT;
      return Optional.ofNullable(
          switch (primitive) {
            case ADD, SUBTRACT, MULTIPLY -> numbers ? Type.INT : null;
            case EQUAL, NOT_EQUAL, LESS, LESS_EQUAL, GREATER, GREATER_EQUAL ->
                numbers ? Type.BOOL : null;
            case CELL_GET -> only instanceof Type.Cell cell ? cell.content() : null;
            case ARRAY_LENGTH -> only instanceof Type.Array ? Type.INT : null;
            case STRING_LENGTH -> only.equals(Type.STRING) ? Type.INT : null;
            case CHAR_CODE -> only.equals(Type.CHAR) ? Type.INT : null;
            default -> null;
          });
    }

    @Override
    public Kind kind() {
      return Kind.OPERATION;
    }

    @Override
    public Type type() {
      return resultOf(primitive, operands).orElseThrow();
    }
  }

  /** A conditional. */
  record If(RankTerm condition, RankTerm then, RankTerm otherwise) implements RankTerm {
    public If {
      Ties.require(condition.type().equals(Type.BOOL) && then.type().equals(otherwise.type()));
    }

    @Override
    public Kind kind() {
      return Kind.IF;
    }

    @Override
    public Type type() {
      return then.type();
    }
  }

  /** Whether a value was built by a constructor. */
  record Is(RankTerm subject, Variant.Constructor constructor) implements RankTerm {
    public Is {
      Ties.require(subject.type().equals(constructor.type()));
    }

    @Override
    public Kind kind() {
      return Kind.IS;
    }

    @Override
    public Type type() {
      return Type.BOOL;
    }
  }

  /**
   * How many nodes of the {@code counted} type that can have children of that type are in a value,
   * outside its cells, arrays and functions. For a list and its own type, that is the length.
   */
  record Size(RankTerm value, Variant counted) implements RankTerm {
    @Override
    public Kind kind() {
      return Kind.SIZE;
    }

    @Override
    public Type type() {
      return Type.INT;
    }
  }

  /** The result of applying a function to {@code ()}. */
  record Forced(RankTerm thunk) implements RankTerm {
    public Forced {
      Ties.require(thunk.type() instanceof Type.Arrow arrow && arrow.parameter().equals(Type.UNIT));
    }

    @Override
    public Kind kind() {
      return Kind.FORCED;
    }

    @Override
    public Type type() {
      return Type.resultOf(thunk.type(), 1);
    }
  }
}
