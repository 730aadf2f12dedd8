package org.hochc.frontend.trusted.ir;

import java.util.Locale;

/** Writes constants as OCaml. */
public final class ConstantText {
  private ConstantText() {}

  /** A constant as OCaml that can stand as an argument. */
  public static String of(Constant constant) {
    return switch (constant.type()) {
      case INT -> signed(((Constant.Int) constant).value().toString());
      case FLOAT ->
          signed(Double.toString(((Constant.Real) constant).value()).replace("Infinity", "1e999"));
      case BOOL -> Boolean.toString(((Constant.Bool) constant).value());
      case CHAR -> quote(Character.toString(((Constant.Char) constant).code()), '\'');
      case STRING -> quote(((Constant.Text) constant).bytes(), '"');
      case UNIT -> "()";
    };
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
