package org.hochc.frontend.trusted.ir;

import java.math.BigInteger;

/** A literal. Each base type has one case, so code switches on {@link #type}. */
public sealed interface Constant extends Operand {
  Constant UNIT = new Unit();
  Constant TRUE = new Bool(true);
  Constant FALSE = new Bool(false);

  @Override
  Type.Base type();

  /** An integer. */
  record Int(BigInteger value) implements Constant {
    @Override
    public Kind kind() {
      return Kind.CONSTANT;
    }

    @Override
    public Type.Base type() {
      return Type.Base.INT;
    }
  }

  /** A truth value. */
  record Bool(boolean value) implements Constant {
    @Override
    public Kind kind() {
      return Kind.CONSTANT;
    }

    @Override
    public Type.Base type() {
      return Type.Base.BOOL;
    }
  }

  /** The value {@code ()}. */
  record Unit() implements Constant {
    @Override
    public Kind kind() {
      return Kind.CONSTANT;
    }

    @Override
    public Type.Base type() {
      return Type.Base.UNIT;
    }
  }

  /** A character, by its code from 0 to 255. */
  record Char(int code) implements Constant {
    @Override
    public Kind kind() {
      return Kind.CONSTANT;
    }

    @Override
    public Type.Base type() {
      return Type.Base.CHAR;
    }
  }

  /** A string of bytes, one in each {@code char}. */
  record Text(String bytes) implements Constant {
    @Override
    public Kind kind() {
      return Kind.CONSTANT;
    }

    @Override
    public Type.Base type() {
      return Type.Base.STRING;
    }
  }

  /** A floating-point number. */
  record Real(double value) implements Constant {
    @Override
    public Kind kind() {
      return Kind.CONSTANT;
    }

    @Override
    public Type.Base type() {
      return Type.Base.FLOAT;
    }
  }

  static Constant of(long value) {
    return new Int(BigInteger.valueOf(value));
  }
}
