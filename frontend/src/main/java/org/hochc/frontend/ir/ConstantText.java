package org.hochc.frontend.ir;

import java.util.Locale;

/** Writes constants as OCaml. */
public final class ConstantText {
  private ConstantText() {}

  /** A constant as OCaml that can stand as an argument. */
  public static String of(Constant constant) {
    if (constant instanceof Constant.Int number) {
      return signed(number.value().toString());
    }
    if (constant instanceof Constant.Real real) {
      return signed(Double.toString(real.value()).replace("Infinity", "1e999"));
    }
    if (constant instanceof Constant.Bool truth) {
      return Boolean.toString(truth.value());
    }
    if (constant instanceof Constant.Char character) {
      return quote(Character.toString(character.code()), '\'');
    }
    if (constant instanceof Constant.Text text) {
      return quote(text.bytes(), '"');
    }
    if (constant instanceof Constant.Unit) {
      return "()";
    }
    throw new AssertionError(constant);
  }

  private static String signed(String number) {
    return number.startsWith("-") ? "(" + number + ")" : number;
  }

  private static String quote(String bytes, char quote) {
    StringBuilder text = new StringBuilder().append(quote);
    for (int i = 0; i < bytes.length(); i++) {
      char c = bytes.charAt(i);
      if (c < ' ' || c > '~') {
        text.append(String.format(Locale.ROOT, "\\%03d", (int) c));
      } else {
        text.append(c == quote || c == '\\' ? "\\" : "").append(c);
      }
    }
    return text.append(quote).toString();
  }
}
