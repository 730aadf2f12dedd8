package org.hochc.frontend.trusted.run.machine;

import java.math.BigInteger;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.run.machine.Value.Int;
import org.hochc.frontend.trusted.run.machine.Value.Small;
import org.hochc.frontend.trusted.run.machine.Value.Tracked;

/**
 * OCaml's arithmetic, unbounded or wrapping. In a concolic run it also gives each result as a
 * linear term over the inputs.
 */
public final class IntegerOperations {
  public static final Small ZERO = new Small(0);
  public static final Small ONE = new Small(1);
  private static final int BITS = 63;
  private static final Small GREATEST = new Small(Long.MAX_VALUE >> 1);
  private static final Small LEAST = new Small(Long.MIN_VALUE >> 1);

  private final Meter meter;
  private final PathCondition path;

  public IntegerOperations(Meter meter, PathCondition path) {
    this.meter = meter;
    this.path = path;
  }

  static Small of(boolean truth) {
    return truth ? ONE : ZERO;
  }

  public Int of(BigInteger value) {
    return of(value, Linear.of(value));
  }

  private Int of(long value) {
    return (value << 1) >> 1 == value ? new Small(value) : of(BigInteger.valueOf(value));
  }

  private Int of(BigInteger value, Linear sum) {
    return meter.wraps() ? wrapped(value, sum) : unbounded(value, sum);
  }

  /** Whether a result fits is a branch of the path, so that a search can try the other way. */
  private Int wrapped(BigInteger value, Linear sum) {
    Int exact = unbounded(value, sum);
    if (path.decide(exact, Formula.Rel.LE, GREATEST) && path.decide(exact, Formula.Rel.GE, LEAST)) {
      return exact;
    }
    BigInteger low = BigInteger.valueOf((value.longValue() << 1) >> 1);
    Int result = unbounded(low, sum.minus(Linear.of(value.subtract(low))));
    path.assume(result, Formula.Rel.LE, GREATEST);
    path.assume(result, Formula.Rel.GE, LEAST);
    return result;
  }

  private Int unbounded(BigInteger value, Linear sum) {
    boolean fits = value.bitLength() < BITS;
    if (!fits) {
      meter.noteOverflow();
      long words = value.bitLength() / Long.SIZE;
      meter.allocate(words);
      meter.spend(words * words / 8);
    }
    if (!sum.isConstant() && !path.isFull()) {
      meter.spend(sum.coefficients().size());
      return new Tracked(value, sum);
    }
    return fits ? new Small(value.longValue()) : new Value.Large(value);
  }

  public Int add(Int x, Int y) {
    return x instanceof Small a && y instanceof Small b
        ? of(a.value() + b.value())
        : of(x.exact().add(y.exact()), x.sum().plus(y.sum()));
  }

  public Int subtract(Int x, Int y) {
    return x instanceof Small a && y instanceof Small b
        ? of(a.value() - b.value())
        : of(x.exact().subtract(y.exact()), x.sum().minus(y.sum()));
  }

  Int multiply(Int x, Int y) {
    if (x instanceof Small a && y instanceof Small b) {
      long low = a.value() * b.value();
      if (Math.multiplyHigh(a.value(), b.value()) == low >> BITS) {
        return of(low);
      }
    }
    BigInteger product = x.exact().multiply(y.exact());
    if (x instanceof Tracked && y instanceof Tracked) {
      return of(product, path.name(x.sum().toTerm().times(y.sum().toTerm()), product));
    }
    return of(product, x instanceof Tracked ? x.sum().times(y.exact()) : y.sum().times(x.exact()));
  }

  /** An operation of the constraint language, whose division is Euclidean. */
  public Int apply(Term.Op op, Int x, Int y) {
    return switch (op) {
      case ADD -> add(x, y);
      case SUB -> subtract(x, y);
      case MUL -> multiply(x, y);
      case DIV, MOD -> {
        BigInteger divisor = path.pin(y);
        BigInteger result = op.apply(x.exact(), divisor);
        yield x instanceof Tracked
            ? of(result, path.name(Term.arith(op, x.sum().toTerm(), new Term.Num(divisor)), result))
            : of(result);
      }
    };
  }

  /**
   * OCaml's {@code /} or {@code mod}, which agree with Euclid's on a dividend that is not negative.
   */
  Int truncating(Term.Op op, Int x, Int y) {
    if (x instanceof Small a && y instanceof Small b) {
      return of(op == Term.Op.DIV ? a.value() / b.value() : a.value() % b.value());
    }
    if (y instanceof Tracked && x.exact().equals(LEAST.exact()) && y.exact().bitLength() == 0) {
      // The least integer over -1 is the one quotient that does not fit.
      return truncating(op, of(path.pin(x)), of(path.pin(y)));
    }
    if (y instanceof Tracked) {
      return byTrackedDivisor(op, x, y);
    }
    return path.decide(x, Formula.Rel.GE, ZERO)
        ? apply(op, x, y)
        : subtract(ZERO, apply(op, opposite(x), y));
  }

  /** The opposite of the least integer is on the way to a result that fits, so it must not wrap. */
  private static Int opposite(Int x) {
    BigInteger value = x.exact().negate();
    return x instanceof Tracked
        ? new Tracked(value, Linear.of(BigInteger.ZERO).minus(x.sum()))
        : new Value.Large(value);
  }

  /** With x = q * y + r, the remainder r has the sign of x and is smaller than y. */
  private Int byTrackedDivisor(Term.Op op, Int x, Int y) {
    BigInteger exact = x.exact().divide(y.exact());
    Int quotient = of(exact, path.input(Var.integer("q"), exact).sum());
    Int remainder = subtract(x, multiply(quotient, y));
    Int size = path.decide(x, Formula.Rel.GE, ZERO) ? remainder : subtract(ZERO, remainder);
    path.assume(size, Formula.Rel.GE, ZERO);
    path.assume(size, Formula.Rel.LT, path.decide(y, Formula.Rel.GT, ZERO) ? y : opposite(y));
    return op == Term.Op.DIV ? quotient : remainder;
  }

  Int and(Int x, Int y) {
    if (y instanceof Tracked && !(x instanceof Tracked)) {
      return and(y, x);
    }
    BigInteger mask = path.pin(y);
    BigInteger above = mask.add(BigInteger.ONE);
    if (x instanceof Tracked
        && above.signum() > 0
        && above.bitCount() == 1
        && above.bitLength() <= BITS) {
      return apply(Term.Op.MOD, x, new Value.Large(above));
    }
    return of(path.pin(x).and(mask));
  }

  Int or(Int x, Int y) {
    return of(path.pin(x).or(path.pin(y)));
  }

  Int xor(Int x, Int y) {
    return of(path.pin(x).xor(path.pin(y)));
  }

  Int shift(Primitive kind, Int x, Int y) {
    BigInteger count = path.pin(y);
    if (count.signum() < 0 || count.compareTo(BigInteger.valueOf(BITS)) > 0) {
      throw Halt.unspecified("a shift by less than 0 or more than 63 bits");
    }
    Int power = new Value.Large(BigInteger.ONE.shiftLeft(count.intValue()));
    if (kind == Primitive.SHIFT_LEFT) {
      return multiply(x, power);
    }
    if (kind == Primitive.SHIFT_RIGHT
        || count.signum() == 0
        || path.decide(x, Formula.Rel.GE, ZERO)) {
      return apply(Term.Op.DIV, x, power);
    }
    return of(path.pin(x).mod(BigInteger.ONE.shiftLeft(BITS)).shiftRight(count.intValue()));
  }
}
