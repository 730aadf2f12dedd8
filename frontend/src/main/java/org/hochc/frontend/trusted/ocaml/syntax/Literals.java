package org.hochc.frontend.trusted.ocaml.syntax;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;

/** The values of literals, from their text. */
final class Literals {
  private static final int INT_BITS = 63;
  private static final int LAST_BYTE = 255;
  private static final String ESCAPES = "\\\"'ntbr ";
  private static final String ESCAPED = "\\\"'\n\t\b\r ";

  private Literals() {}

  /** As in OCaml, a literal may fill all 63 bits unless it is decimal, and then it is negative. */
  static Constant integer(Span span, boolean negative) {
    String text = span.text().replace("_", "").toLowerCase(Locale.ROOT);
    int radix = radix(text);
    long value;
    try {
      value = Long.parseLong(radix == 10 ? text : text.substring(2), radix);
    } catch (NumberFormatException e) {
      throw tooLarge(span);
    }
    if (radix == 10 && value > 1L << (INT_BITS - 1)) {
      throw tooLarge(span);
    }
    return wrapped(negative ? -value : value);
  }

  private static int radix(String text) {
    return text.startsWith("0x") ? 16 : text.startsWith("0o") ? 8 : text.startsWith("0b") ? 2 : 10;
  }

  /** As with an {@code int}, only a literal that is not decimal may use the sign's bit. */
  static BoxedInteger boxed(Span span) {
    char suffix = span.text().charAt(span.text().length() - 1);
    int bits = suffix == 'l' ? Integer.SIZE : Long.SIZE;
    String text =
        span.text()
            .substring(0, span.text().length() - 1)
            .replace("_", "")
            .toLowerCase(Locale.ROOT);
    int radix = radix(text);
    BigInteger value = new BigInteger(radix == 10 ? text : text.substring(2), radix);
    if (radix == 10
        ? value.compareTo(BigInteger.ONE.shiftLeft(bits - 1)) > 0
        : value.bitLength() > bits) {
      throw Faults.syntax(span, "This integer does not fit in " + bits + " bits.");
    }
    return new BoxedInteger(value.longValue(), suffix);
  }

  /** The integer that the low 63 bits of a number stand for. */
  static Constant wrapped(long value) {
    return Constant.of((value << 1) >> 1);
  }

  private static BadInput tooLarge(Span span) {
    return Faults.syntax(span, "This integer does not fit in OCaml's 63 bits.");
  }

  static Constant real(Span span, boolean negative) {
    String text = span.text().replace("_", "").toLowerCase(Locale.ROOT);
    double value =
        Double.parseDouble(text.startsWith("0x") && !text.contains("p") ? text + "p0" : text);
    return new Constant.Real(negative ? -value : value);
  }

  static Constant character(Span span) {
    String bytes = unescape(contents(span));
    if (bytes.length() != 1) {
      throw Faults.syntax(
          span, "A character is one byte, and this one takes more. Write it as a string.");
    }
    return new Constant.Char(bytes.charAt(0));
  }

  static String string(Span span) {
    return span.text().startsWith("{") ? bytes(contents(span).text()) : unescape(contents(span));
  }

  /** What lies between the quotes of a character or a string. */
  static Span contents(Span span) {
    String text = span.text();
    int quote = text.startsWith("{") ? text.indexOf('|') + 1 : 1;
    return new Span(span.source(), span.start() + quote, span.end() - quote);
  }

  private static String bytes(String text) {
    return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
  }

  private static String unescape(Span span) {
    String text = bytes(span.text());
    if (text.indexOf('\\') < 0) {
      return text;
    }
    java.util.regex.Pattern escape =
        java.util.regex.Pattern.compile(
            "\\\\(\r?\n[ \t]*|[0-9]{3}|x\\p{XDigit}{2}|o[0-7]{3}|u\\{\\p{XDigit}{1,6}}|.)");
    return escape
        .matcher(text)
        .replaceAll(
            found -> java.util.regex.Matcher.quoteReplacement(escaped(found.group(1), span)));
  }

  /** What an escape stands for. OCaml keeps the backslash of one that it does not know. */
  private static String escaped(String escape, Span span) {
    char first = escape.charAt(0);
    if (first == '\n' || first == '\r') {
      return "";
    }
    if (escape.length() == 1) {
      int known = ESCAPES.indexOf(first);
      return known < 0 ? "\\" + escape : ESCAPED.substring(known, known + 1);
    }
    int code =
        switch (first) {
          case 'x' -> Integer.parseInt(escape.substring(1), 16);
          case 'o' -> Integer.parseInt(escape.substring(1), 8);
          case 'u' -> Integer.parseInt(escape.substring(2, escape.length() - 1), 16);
          default -> Integer.parseInt(escape);
        };
    if (code > (first == 'u' ? Character.MAX_CODE_POINT : LAST_BYTE)) {
      throw Faults.syntax(span, "The escape \\" + escape + " is out of range.");
    }
    return first == 'u' ? bytes(Character.toString(code)) : Character.toString(code);
  }
}
