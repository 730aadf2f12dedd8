package org.hochc.frontend.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.hochc.frontend.ir.Primitive;
import org.hochc.frontend.run.Value.Real;

/** The operations on floats. */
final class Floats {
  /** Far more than the error of any C library, even after some arithmetic. */
  private static final double TOLERANCE = 1e-12;

  private static final int RELIABLE_DIGITS = 12;
  private static final String LAST_DIGITS = "the last digits of a float from the C library";

  private Floats() {}

  static Real unary(Primitive primitive, Real operand) {
    double x = operand.value();
    return switch (primitive) {
      case FLOAT_NEGATE -> new Real(-x, operand.approximate());
      case FLOAT_ABS -> new Real(Math.abs(x), operand.approximate());
      case FLOAT_SQRT -> new Real(Math.sqrt(x), operand.approximate());
      case FLOAT_FLOOR -> new Real(Math.floor(forRounding(operand)), false);
      case FLOAT_CEIL -> new Real(Math.ceil(forRounding(operand)), false);
      case FLOAT_EXP -> new Real(Math.exp(x), operand.approximate() || x != 0);
      case FLOAT_LOG -> new Real(Math.log(x), operand.approximate() || x != 1);
      case FLOAT_SIN -> new Real(Math.sin(x), operand.approximate() || x != 0);
      case FLOAT_COS -> new Real(Math.cos(x), operand.approximate() || x != 0);
      case FLOAT_TAN -> new Real(Math.tan(x), operand.approximate() || x != 0);
      case FLOAT_ASIN -> new Real(Math.asin(x), operand.approximate() || x != 0);
      case FLOAT_ACOS -> new Real(Math.acos(x), operand.approximate() || x != 1);
      case FLOAT_SINH -> new Real(Math.sinh(x), operand.approximate() || x != 0);
      case FLOAT_COSH -> new Real(Math.cosh(x), operand.approximate() || x != 0);
      case FLOAT_TANH -> new Real(Math.tanh(x), operand.approximate() || x != 0);
      case FLOAT_LOG10 -> new Real(Math.log10(x), operand.approximate() || x != 1);
      case FLOAT_ATAN -> new Real(Math.atan(x), operand.approximate() || x != 0);
      default -> throw new AssertionError(primitive);
    };
  }

  static Real binary(Primitive primitive, Real left, Real right) {
    double x = left.value();
    double y = right.value();
    boolean approximate = left.approximate() || right.approximate();
    return switch (primitive) {
      case FLOAT_ADD -> new Real(x + y, approximate);
      case FLOAT_SUBTRACT -> new Real(x - y, approximate);
      case FLOAT_MULTIPLY -> new Real(x * y, approximate);
      case FLOAT_DIVIDE -> new Real(x / y, approximate);
      case FLOAT_MODULO -> new Real(x % y, approximate);
      case FLOAT_ATAN2 -> new Real(Math.atan2(x, y), true);
      case FLOAT_HYPOT -> new Real(Math.hypot(x, y), approximate || (x != 0 && y != 0));
      case FLOAT_POWER -> {
        // Unlike Java's, C's pow is 1 on these, even if the exponent is infinite or not a number.
        double power = x == 1 || (x == -1 && Double.isInfinite(y)) ? 1 : Math.pow(x, y);
        boolean whole =
            x == Math.rint(x) && y == Math.rint(y) && y >= 0 && Math.abs(power) < 0x1p53;
        yield new Real(power, approximate || !whole);
      }
      default -> throw new AssertionError(primitive);
    };
  }

  /** Halts if the order of two floats might be otherwise under another C library. */
  static void requireApart(Real x, Real y) {
    double scale = Math.max(1, Math.min(Math.abs(x.value()), Math.abs(y.value())));
    if ((x.approximate() || y.approximate())
        && Math.abs(x.value() - y.value()) <= TOLERANCE * scale) {
      throw Halt.unspecified(LAST_DIGITS);
    }
  }

  private static double forRounding(Real x) {
    requireApart(x, new Real(Math.rint(x.value()), false));
    return x.value();
  }

  static long truncate(Real x) {
    if (!(x.value() >= -0x1p62 && x.value() < 0x1p62)) {
      throw Halt.unspecified("int_of_float beyond the range of integers");
    }
    return (long) forRounding(x);
  }

  /** C's {@code %.*f}, {@code %.*e} and {@code %.*g}. */
  static String format(char letter, int precision, Real operand) {
    double x = operand.value();
    if (Double.isNaN(x)) {
      throw Halt.unspecified("the printed sign of nan");
    }
    if (operand.approximate() && precision > RELIABLE_DIGITS) {
      throw Halt.unspecified(LAST_DIGITS);
    }
    String sign = Math.copySign(1, x) < 0 ? "-" : "";
    if (Double.isInfinite(x)) {
      return sign + "inf";
    }
    BigDecimal size = new BigDecimal(Math.abs(x));
    return sign
        + switch (letter) {
          case 'f' -> size.setScale(precision, RoundingMode.HALF_EVEN).toPlainString();
          case 'e' -> scientific(rounded(size, precision + 1), precision);
          default -> shortest(size, Math.max(precision, 1));
        };
  }

  private static String shortest(BigDecimal size, int digits) {
    BigDecimal rounded = rounded(size, digits).stripTrailingZeros();
    int exponent = exponent(rounded);
    return exponent < -4 || exponent >= digits
        ? scientific(rounded, rounded.precision() - 1)
        : rounded.toPlainString();
  }

  private static String scientific(BigDecimal rounded, int decimals) {
    int exponent = exponent(rounded);
    String mantissa =
        rounded.movePointLeft(exponent).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    return mantissa + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  private static BigDecimal rounded(BigDecimal size, int digits) {
    return size.round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal size) {
    return size.precision() - size.scale() - 1;
  }
}
