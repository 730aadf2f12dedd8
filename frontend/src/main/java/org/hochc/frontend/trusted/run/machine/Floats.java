package org.hochc.frontend.trusted.run.machine;

import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hochc.frontend.trusted.run.machine.Value.Real;

/**
 * The operations on floats. IEEE 754 fixes the result of some. The last digits of the others differ
 * among C libraries, so each float carries a bound on its error, and a run may not depend on where
 * within that bound it lies.
 */
final class Floats {
  /** More than the error of Java's functions and that of a C library together. */
  private static final int LIBRARY_ULPS = 8;

  /** Beyond this relative error, a function may do anything between the ends of the range. */
  private static final double WIDEST = 1e-6;

  private static final long WORD = 0xFFFF_FFFFL;

  /** What C's strtod reads, in lower case. The group is the number without its sign. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "\\s*+[+-]?+((?:\\d++\\.?+\\d*+|\\.\\d++)(?:e[+-]?+\\d++)?"
              + "|0x(?:\\p{XDigit}++\\.?+\\p{XDigit}*+|\\.\\p{XDigit}++)(?:p[+-]?+\\d{1,4}+)?"
              + "|inf|infinity|nan(?:\\([0-9a-z]*+\\))?)");

  private Floats() {}

  /** A function whose result is fixed by its operand. */
  static Real exact(DoubleUnaryOperator function, Real x) {
    return exact((a, unused) -> function.applyAsDouble(a), x, new Real(0));
  }

  static Real exact(DoubleBinaryOperator function, Real x, Real y) {
    double value = function.applyAsDouble(x.value(), y.value());
    if (x.error() == 0 && y.error() == 0) {
      return new Real(value);
    }
    double spread = 0;
    for (double a : ends(x)) {
      for (double b : ends(y)) {
        double end = function.applyAsDouble(a, b);
        // The two zeros are a little apart, since a division tells them apart.
        double least = Double.compare(end, value) == 0 ? 0 : Double.MIN_VALUE;
        spread = Math.max(spread, Math.max(least, Math.abs(end - value)));
      }
    }
    if (!(spread <= WIDEST * Math.max(1, Math.abs(value)))) {
      throw lastDigits();
    }
    return new Real(value, spread == 0 ? 0 : spread + 2 * Math.ulp(value));
  }

  /** A function of the C library, which is exact at one point. */
  static Real library(DoubleUnaryOperator function, Real x, double exactAt) {
    return x.value() == exactAt && x.error() == 0
        ? exact(function, x)
        : blurred(exact(function, x));
  }

  static Real blurred(Real x) {
    return Double.isFinite(x.value())
        ? new Real(x.value(), 2 * x.error() + LIBRARY_ULPS * Math.ulp(x.value()))
        : x;
  }

  static Real divide(Real x, Real y) {
    if (y.error() > 0) {
      requireApart(y, new Real(0));
    }
    return exact((a, b) -> a / b, x, y);
  }

  static Real hypot(Real x, Real y) {
    Real result = unlessSignalling(exact(Math::hypot, x, y), x, y);
    return x.value() == 0 || y.value() == 0 ? result : blurred(result);
  }

  static Real power(Real base, Real exponent) {
    // Unlike Java's, C's pow is 1 on these, even if the exponent is infinite or not a number.
    Real power =
        exact(
            (x, y) -> x == 1 || (x == -1 && Double.isInfinite(y)) ? 1 : Math.pow(x, y),
            base,
            exponent);
    double x = base.value();
    double y = exponent.value();
    boolean whole =
        x == Math.rint(x) && y == Math.rint(y) && y >= 0 && Math.abs(power.value()) < 0x1p53;
    return unlessSignalling(whole && power.error() == 0 ? power : blurred(power), base, exponent);
  }

  /**
   * Where C gives a number for a quiet nan, it gives nan for a signalling one. OCaml's {@code nan}
   * is signalling in some versions, and a run does not track which kind it has.
   */
  private static Real unlessSignalling(Real result, Real x, Real y) {
    if (!Double.isNaN(result.value()) && (Double.isNaN(x.value()) || Double.isNaN(y.value()))) {
      throw Halt.unspecified("whether a nan is quiet or signalling");
    }
    return result;
  }

  /** OCaml's {@code float_of_string}, or {@code otherwise} where that fails. */
  static Real parse(String written, Real otherwise) {
    String text = written.replace("_", "").toLowerCase(Locale.ROOT);
    Matcher number = NUMBER.matcher(text);
    if (!number.matches()) {
      // OCaml reads the exponent of a hexadecimal number by rules of its own.
      if (text.contains("0x") && text.contains("p")) {
        throw Halt.unspecified("a hexadecimal float with an unusual exponent");
      }
      return otherwise;
    }
    String digits = number.group(1);
    double size =
        switch (digits.charAt(0)) {
          case 'i' -> Double.POSITIVE_INFINITY;
          case 'n' -> Double.NaN;
          default ->
              Double.parseDouble(
                  digits.contains("x") && !digits.contains("p") ? digits + "p0" : digits);
        };
    return new Real(text.substring(0, number.start(1)).endsWith("-") ? -size : size);
  }

  /** Halts if the order of two floats might be otherwise under another C library. */
  static void requireApart(Real x, Real y) {
    double error = x.error() + y.error();
    if (error > 0 && Math.abs(x.value() - y.value()) <= 2 * error) {
      throw lastDigits();
    }
  }

  /** The value of a float of which every bit matters. */
  static double precisely(Real x) {
    if (x.error() > 0) {
      throw lastDigits();
    }
    return x.value();
  }

  static long truncate(Real x) {
    if (!(x.value() >= -0x1p62 && x.value() < 0x1p62)) {
      throw Halt.unspecified("int_of_float beyond the range of integers");
    }
    return (long) precisely(exact(a -> (double) (long) a, x));
  }

  static long word(Real x, boolean high) {
    if (Double.isNaN(x.value())) {
      throw Halt.unspecified("the bits of nan");
    }
    long bits = Double.doubleToRawLongBits(precisely(x));
    return high ? bits >> Integer.SIZE : bits & WORD;
  }

  static Real ofWords(long high, long low) {
    return new Real(Double.longBitsToDouble((high << Integer.SIZE) | (low & WORD)));
  }

  static String format(char letter, int precision, Real x) {
    if (Double.isNaN(x.value())) {
      throw Halt.unspecified("the printed sign of nan");
    }
    double[] ends = ends(x);
    String text = FloatText.format(letter, precision, ends[0]);
    if (x.error() > 0 && !text.equals(FloatText.format(letter, precision, ends[1]))) {
      throw lastDigits();
    }
    return text;
  }

  private static double[] ends(Real x) {
    return x.error() == 0
        ? new double[] {x.value()}
        : new double[] {x.value() - x.error(), x.value() + x.error()};
  }

  private static Halt lastDigits() {
    return Halt.unspecified("the last digits of a float from the C library");
  }
}
