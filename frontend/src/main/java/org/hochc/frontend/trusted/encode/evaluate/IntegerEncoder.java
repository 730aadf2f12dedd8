package org.hochc.frontend.trusted.encode.evaluate;

import org.hochc.core.logic.Term;
import org.hochc.frontend.trusted.encode.value.Naming;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.ir.Primitive;

/** The primitives on integers: their ideal results, and what the width of a word makes of those. */
final class IntegerEncoder {
  private final Wrapping wrapping;
  private final boolean exactDivision;

  IntegerEncoder(Wrapping wrapping, boolean exactDivision) {
    this.wrapping = wrapping;
    this.exactDivision = exactDivision;
  }

  /** Whether a view that is not exact says less of an operation than one that is. */
  boolean losesDetail(Primitive primitive, Symbolic second) {
    return primitive == Primitive.MULTIPLY
        ? wrapping.isBounded()
        : (primitive == Primitive.DIVIDE || primitive == Primitive.MODULO)
            && !(Symbolic.term(second) instanceof Term.Num);
  }

  Term apply(Path path, Primitive primitive, Symbolic first, Symbolic second, String name) {
    Term x = wrapping.operand(path, first);
    Term y = wrapping.operand(path, second);
    return switch (primitive) {
      case ADD -> wrapping.sum(path, Arithmetic.simple(Term.Op.ADD, x, y), name);
      case SUBTRACT, NEGATE -> wrapping.sum(path, Arithmetic.simple(Term.Op.SUB, x, y), name);
      case MULTIPLY -> wrapping.product(path, Arithmetic.simple(Term.Op.MUL, x, y), name);
      case DIVIDE -> {
        Term quotient = Arithmetic.divide(path, Term.Op.DIV, x, y, exactDivision);
        if (wrapping.isBounded()) {
          quotient = Naming.named(path, quotient, name);
        }
        // Only min_int / -1 does not fit.
        yield y instanceof Term.Num && !y.equals(Term.of(-1))
            ? quotient
            : wrapping.sum(path, quotient, name);
      }
      case MODULO -> Arithmetic.divide(path, Term.Op.MOD, x, y, exactDivision);
      case BIT_AND, BIT_OR, BIT_XOR -> Arithmetic.bitwise(path, primitive, x, y);
      case SHIFT_LEFT -> wrapping.product(path, Arithmetic.shift(path, primitive, x, y), name);
      case SHIFT_RIGHT -> Arithmetic.shift(path, primitive, x, y);
      case SHIFT_RIGHT_LOGICAL -> Arithmetic.shift(path, primitive, unsigned(x, y), y);
      default -> throw new IllegalArgumentException(primitive.name());
    };
  }

  /** A word without its sign, where a shift is sure to bring that back into range. */
  private Term unsigned(Term word, Term count) {
    return wrapping.isBounded() && count instanceof Term.Num n && n.value().signum() > 0
        ? Term.ite(Ranges.natural(word), word, word.plus(new Term.Num(Wrapping.MODULUS)))
        : word;
  }
}
