package org.hochc.frontend.trusted.run.machine;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes floats as C does. */
final class FloatText {
  private FloatText() {}

  /** {@code %.*f}, {@code %.*e} or {@code %.*g} of anything but nan. */
  static String format(char letter, int precision, double x) {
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
