package org.hochc.frontend.trusted.encode.evaluate;

import java.math.BigInteger;
import java.util.function.Function;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.value.Path;
import org.hochc.frontend.trusted.encode.value.Ranges;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.flow.Overflow;

/**
 * Encodes OCaml's 63-bit integers: the ranges of operands and lengths, and results that overflow.
 */
final class Wrapping {
  static final BigInteger MODULUS = BigInteger.ONE.shiftLeft(Ranges.WORD);
  static final long LONGEST_STRING = (1L << 57) - 9;

  /** Each element of a list takes three words of a 64-bit address space. */
  private static final long LONGEST_LIST = 1L << 60;

  private final Overflow overflow;
  private final Exceptions exceptions;
  private final boolean exact;
  private final boolean fitsInMemory;

  /**
   * @param exact if not, a product that does not fit wraps to any integer
   * @param fitsInMemory whether a run that outgrows the memory may be left out. A proof of
   *     termination must keep it, or it would take that for an end.
   */
  Wrapping(Overflow overflow, Exceptions exceptions, boolean exact, boolean fitsInMemory) {
    this.fitsInMemory = fitsInMemory;
    this.overflow = overflow;
    this.exceptions = exceptions;
    this.exact = exact;
  }

  boolean isBounded() {
    return overflow != Overflow.NONE;
  }

  /**
   * An integer of the program. Every one fits, which a relation's parameter does not say itself.
   */
  Term operand(Path path, Symbolic value) {
    Term term = Symbolic.term(value);
    if (isBounded() && term instanceof Var) {
      path.bound(term, Ranges.word(term));
    }
    return term;
  }

  /** The length of something that exists, and so is not longer than its kind can be. */
  Term length(Path path, Term length, long longest) {
    if (isBounded()) {
      path.bound(length, Ranges.between(Term.of(0), length, Term.of(longest)));
    }
    return length;
  }

  void boundList(Path path, Term length) {
    if (fitsInMemory) {
      length(path, length, LONGEST_LIST);
    }
  }

  /** The length of two strings joined. If a run must go on, one that is too long is cut short. */
  Term joined(Term length) {
    Term longest = Term.of(LONGEST_STRING);
    return fitsInMemory || !isBounded()
        ? length
        : Term.ite(Formula.compare(Formula.Rel.LE, length, longest), length, longest);
  }

  /** The result of an operation that is off by at most one modulus: a sum, or a quotient. */
  Term sum(Path path, Term ideal, String name) {
    return fit(
        path,
        ideal,
        name,
        result -> {
          Term modulus = new Term.Num(MODULUS);
          return Formula.or(
              Formula.equal(result, ideal.minus(modulus)),
              Formula.equal(result, ideal.plus(modulus)));
        });
  }

  /** The result of a product or of a shift to the left. */
  Term product(Path path, Term ideal, String name) {
    return fit(
        path,
        ideal,
        name,
        result -> {
          Term laps = Term.arith(Term.Op.MUL, new Term.Num(MODULUS), Var.integer("laps"));
          return exact ? Formula.equal(result, ideal.minus(laps)) : Formula.TRUE;
        });
  }

  /** {@code wrapped} says what the result is, given that it fits and the ideal one does not. */
  private Term fit(Path path, Term ideal, String name, Function<Term, Formula> wrapped) {
    Formula fits = Ranges.word(ideal);
    if (fits.equals(Formula.TRUE)) {
      return ideal;
    }
    return switch (overflow) {
      case NONE -> ideal;
      case FAILS -> {
        Path overflowing = path.branch();
        overflowing.assume(Formula.not(fits));
        exceptions.abort(overflowing);
        path.keepExits(overflowing);
        yield ideal;
      }
      case WRAPS -> {
        if (ideal instanceof Term.Num number) {
          BigInteger half = MODULUS.shiftRight(1);
          yield new Term.Num(number.value().add(half).mod(MODULUS).subtract(half));
        }
        Var result = Var.integer(name);
        path.bound(result, Ranges.word(result));
        path.assume(
            Formula.or(
                Formula.equal(result, ideal),
                Formula.and(Formula.not(fits), wrapped.apply(result))));
        yield result;
      }
    };
  }
}
