package org.hochc.frontend.trusted.encode.evaluate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Formula.Rel;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.value.Naming;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.ir.Primitive;

/** OCaml's operations on unbounded integers, as terms, or as variables with linear bounds. */
final class Arithmetic {
  private static final Term ZERO = Term.of(0);
  private static final Term ONE = Term.of(1);

  /** The widths, in bits, that the bounds on a bitwise operation are sure to keep. */
  private static final List<Integer> WIDTHS = List.of(8, 16, 32);

  private Arithmetic() {}

  static Term simple(Term.Op op, Term x, Term y) {
    Term term = Term.arith(op, x, y);
    return x instanceof Term.Num || y instanceof Term.Num ? Simplify.term(term) : term;
  }

  /**
   * A truncated quotient or its remainder. Division by a variable is not linear, so unless it has
   * to be exact, only its linear consequences are kept.
   */
  static Term divide(Path path, Term.Op op, Term dividend, Term divisor, boolean exact) {
    Term x = Naming.named(path, dividend, "dividend");
    Term y = Naming.named(path, divisor, "divisor");
    Term euclidean =
        Term.ite(Ranges.natural(x), Term.arith(op, x, y), negate(Term.arith(op, negate(x), y)));
    if (y instanceof Term.Num) {
      // An inlined view copies an index into every fact about its element.
      return exact ? Naming.named(path, euclidean, "quotient") : euclidean;
    }
    Var result = Var.integer(op == Term.Op.DIV ? "quotient" : "remainder");
    List<Formula> signs = new ArrayList<>();
    for (boolean xNegative : List.of(false, true)) {
      for (boolean yNegative : List.of(false, true)) {
        Term a = xNegative ? negate(x) : x;
        Term b = yNegative ? negate(y) : y;
        Term size =
            (op == Term.Op.DIV ? xNegative != yNegative : xNegative) ? negate(result) : result;
        signs.add(
            Formula.and(
                atMost(xNegative ? ONE : ZERO, a),
                atMost(ONE, b),
                op == Term.Op.DIV ? quotient(a, b, size) : remainder(a, b, size)));
      }
    }
    path.assume(Formula.or(signs));
    if (exact) {
      path.assume(Formula.equal(result, euclidean));
    }
    return result;
  }

  private static Formula quotient(Term a, Term b, Term q) {
    return Formula.or(
        Formula.and(Formula.compare(Rel.LT, a, b), Formula.equal(q, ZERO)),
        Formula.and(Formula.equal(b, ONE), Formula.equal(q, a)),
        Formula.and(atMost(Term.of(2), b), atMost(b, a), atMost(ONE, q), atMost(q.plus(q), a)));
  }

  private static Formula remainder(Term a, Term b, Term r) {
    return Formula.or(
        Formula.and(Formula.compare(Rel.LT, a, b), Formula.equal(r, a)),
        Formula.and(atMost(ZERO, r), Formula.compare(Rel.LT, r, b), atMost(r, a.minus(b))));
  }

  static Term bitwise(Path path, Primitive primitive, Term x, Term y) {
    if (x instanceof Term.Num a && y instanceof Term.Num b) {
      return new Term.Num(
          primitive == Primitive.BIT_AND
              ? a.value().and(b.value())
              : primitive == Primitive.BIT_OR ? a.value().or(b.value()) : a.value().xor(b.value()));
    }
    if (x instanceof Term.Num) {
      return bitwise(path, primitive, y, x);
    }
    if (y instanceof Term.Num mask) {
      BigInteger next = mask.value().add(BigInteger.ONE);
      if (primitive == Primitive.BIT_AND && next.signum() > 0 && next.bitCount() == 1) {
        return Term.arith(Term.Op.MOD, x, new Term.Num(next));
      }
      if (primitive == Primitive.BIT_XOR && next.signum() == 0) {
        return y.minus(x);
      }
    }
    Var r = Var.integer("bits");
    Formula naturals = Formula.and(Ranges.natural(x), Ranges.natural(y));
    path.assume(
        switch (primitive) {
          case BIT_AND ->
              Formula.and(
                  Formula.implies(Ranges.natural(x), Ranges.between(ZERO, r, x)),
                  Formula.implies(Ranges.natural(y), Ranges.between(ZERO, r, y)));
          case BIT_OR ->
              Formula.implies(naturals, Formula.and(atMost(x, r), Ranges.between(y, r, x.plus(y))));
          default -> Formula.implies(naturals, Ranges.between(ZERO, r, x.plus(y)));
        });
    if (primitive != Primitive.BIT_AND) {
      // No bit is set above the highest of both operands.
      Set<Integer> widths = new TreeSet<>(WIDTHS);
      if (y instanceof Term.Num mask) {
        widths.removeIf(width -> width < mask.value().bitLength());
        widths.add(mask.value().bitLength());
      }
      for (int width : widths) {
        Term greatest = simple(Term.Op.SUB, power(width), ONE);
        path.assume(
            Formula.implies(
                Formula.and(naturals, atMost(x, greatest), atMost(y, greatest)),
                atMost(r, greatest)));
      }
    }
    return r;
  }

  private static Term power(int exponent) {
    return new Term.Num(BigInteger.ONE.shiftLeft(exponent));
  }

  static Term shift(Path path, Primitive primitive, Term x, Term count) {
    Var r = Var.integer("shifted");
    if (count instanceof Term.Num n
        && n.value().signum() >= 0
        && n.value().compareTo(BigInteger.valueOf(Ranges.WORD)) < 0) {
      int bits = n.value().intValue();
      Term shifted =
          Term.arith(primitive == Primitive.SHIFT_LEFT ? Term.Op.MUL : Term.Op.DIV, x, power(bits));
      if (primitive != Primitive.SHIFT_RIGHT_LOGICAL || bits == 0) {
        return shifted;
      }
      // A negative number is read as a word without a sign.
      path.assume(Ranges.between(ZERO, r, simple(Term.Op.SUB, power(Ranges.WORD - bits), ONE)));
      return Term.ite(Ranges.natural(x), shifted, r);
    }
    List<Formula> bounds = new ArrayList<>();
    if (primitive == Primitive.SHIFT_LEFT) {
      bounds.add(atMost(x, r));
      for (int width : WIDTHS) {
        bounds.add(
            Formula.implies(
                atMost(count, Term.of(width - 1)),
                atMost(r, simple(Term.Op.MUL, power(width - 1), x))));
      }
    } else {
      bounds.add(Ranges.between(ZERO, r, x));
      bounds.add(Formula.implies(atMost(ONE, count), atMost(r.plus(r), x)));
    }
    path.assume(
        Formula.implies(
            Formula.and(Ranges.natural(x), Ranges.between(ZERO, count, Term.of(Ranges.WORD - 1))),
            Formula.and(bounds)));
    return r;
  }

  /** {@code Random.int bound}, which is any integer if the bound is zero. */
  static Term random(Path path, Term bound, String name) {
    Var r = Var.integer(name);
    path.assume(
        Formula.or(
            Formula.equal(bound, ZERO),
            Formula.and(atMost(ZERO, r), Formula.compare(Rel.LT, r, bound))));
    return r;
  }

  static Term negate(Term x) {
    return simple(Term.Op.SUB, ZERO, x);
  }

  private static Formula atMost(Term x, Term y) {
    return Formula.compare(Rel.LE, x, y);
  }
}
