package org.hochc.frontend.ir;

import java.math.BigInteger;

/** A literal of a base type. */
public sealed interface Constant extends Operand {
  Constant UNIT = new Unit();
  Constant TRUE = new Bool(true);
  Constant FALSE = new Bool(false);

  /** An integer. */
  record Int(BigInteger value) implements Constant {
    @Override
    public Type type() {
      return Type.INT;
    }
  }

  /** A truth value. */
  record Bool(boolean value) implements Constant {
    @Override
    public Type type() {
      return Type.BOOL;
    }
  }

  /** The value {@code ()}. */
  record Unit() implements Constant {
    @Override
    public Type type() {
      return Type.UNIT;
    }
  }

  /** A character, by its code from 0 to 255. */
  record Char(int code) implements Constant {
    @Override
    public Type type() {
      return Type.CHAR;
    }
  }

  /** A string of bytes, one in each {@code char}. */
  record Text(String bytes) implements Constant {
    @Override
    public Type type() {
      return Type.STRING;
    }
  }

  /** A floating-point number. */
  record Real(double value) implements Constant {
    @Override
    public Type type() {
      return Type.FLOAT;
    }
  }

  static Constant of(long value) {
    return new Int(BigInteger.valueOf(value));
  }
}
