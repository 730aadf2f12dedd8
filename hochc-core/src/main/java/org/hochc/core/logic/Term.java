package org.hochc.core.logic;

import java.math.BigInteger;
import java.util.List;

/** A term of the constraint language. A value is a term of numerals and constructors alone. */
public sealed interface Term extends Argument
    permits Var, Term.Num, Term.Arith, Term.Ite, Term.Construct, Term.Select, Term.Size {

  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    VAR,
    NUM,
    ARITH,
    ITE,
    CONSTRUCT,
    SELECT,
    SIZE
  }

  Kind kind();

  /** An integer. */
  record Num(BigInteger value) implements Term {
    @Override
    public Kind kind() {
      return Kind.NUM;
    }
  }

  /** A binary operation on integers. */
  record Arith(Op op, Term left, Term right) implements Term {
    @Override
    public Kind kind() {
      return Kind.ARITH;
    }

    @Override
    public Term left() {
      WorkerThread.endIfInterrupted();
      return left;
    }

    @Override
    public boolean equals(Object other) {
      return this == other
          || (other instanceof Arith that
              && op == that.op
              && left().equals(that.left)
              && right.equals(that.right));
    }

    @Override
    public int hashCode() {
      return (op.name().hashCode() * 31 + left().hashCode()) * 31 + right.hashCode();
    }
  }

  /** A conditional term. */
  record Ite(Formula condition, Term then, Term otherwise) implements Term {
    @Override
    public Kind kind() {
      return Kind.ITE;
    }

    @Override
    public Sort sort() {
      return then.sort();
    }
  }

  /** A constructor applied to its fields. */
  record Construct(DataType.Constructor constructor, List<Term> fields) implements Term {
    @Override
    public Kind kind() {
      return Kind.CONSTRUCT;
    }

    @Override
    public Sort sort() {
      return constructor.type();
    }
  }

  /** A field of a value; unspecified on values of another constructor. Only solvers make it. */
  record Select(DataType.Constructor constructor, int index, Term of) implements Term {
    @Override
    public Kind kind() {
      return Kind.SELECT;
    }

    @Override
    public Sort sort() {
      return constructor.fields().get(index);
    }
  }

  /** The number of constructors in a value of a data type. Only solvers make it. */
  record Size(Term of) implements Term {
    @Override
    public Kind kind() {
      return Kind.SIZE;
    }
  }

  /** Division is Euclidean, and total: {@code x div 0 = 0} and {@code x mod 0 = x}. */
  enum Op {
    ADD,
    SUB,
    MUL,
    DIV,
    MOD;

    public BigInteger apply(BigInteger x, BigInteger y) {
      return switch (this) {
        case ADD -> x.add(y);
        case SUB -> x.subtract(y);
        case MUL -> x.multiply(y);
        case DIV -> y.signum() == 0 ? y : x.subtract(x.mod(y.abs())).divide(y);
        case MOD -> y.signum() == 0 ? x : x.mod(y.abs());
      };
    }
  }

  default Sort sort() {
    return Sort.INT;
  }

  static Term of(long value) {
    return new Num(BigInteger.valueOf(value));
  }

  /** The operation, carried out if both operands are numerals. */
  static Term arith(Op op, Term left, Term right) {
    return left instanceof Num x && right instanceof Num y
        ? new Num(op.apply(x.value(), y.value()))
        : new Arith(op, left, right);
  }

  /** The conditional, or its branch if the condition is a constant. */
  static Term ite(Formula condition, Term then, Term otherwise) {
    if (condition instanceof Formula.Bool known) {
      return known.value() ? then : otherwise;
    }
    return new Ite(condition, then, otherwise);
  }

  default Term plus(Term other) {
    return arith(Op.ADD, this, other);
  }

  default Term minus(Term other) {
    return arith(Op.SUB, this, other);
  }

  default Term times(Term other) {
    return arith(Op.MUL, this, other);
  }
}
