package org.hochc.core.trusted.source;

import java.util.Locale;

/** Says what a character is when a lexer has no use for it. Pasted text hides several. */
public final class Characters {
  private Characters() {}

  /** The message for a character that starts no token. */
  public static String unexpected(int codePoint) {
    String code = String.format(Locale.ROOT, "U+%04X", codePoint);
    String shown = Character.toString(codePoint);
    return switch (codePoint) {
      case 0x201C, 0x201D, 0x201E -> pasted("a curly quote " + shown, code, "a straight quote \"");
      case 0x2018, 0x2019, 0x201A -> pasted("a curly quote " + shown, code, "a straight quote '");
      case 0xA0, 0x2007, 0x202F -> pasted("a no-break space", code, "an ordinary space");
      case 0x2010, 0x2011, 0x2013, 0x2014, 0x2212 -> pasted("a dash " + shown, code, "a hyphen -");
      default ->
          switch (Character.getType(codePoint)) {
            case Character.SPACE_SEPARATOR ->
                pasted("a typographic space", code, "an ordinary space");
            case Character.CONTROL,
                Character.FORMAT,
                Character.LINE_SEPARATOR,
                Character.PARAGRAPH_SEPARATOR,
                Character.SURROGATE ->
                "an invisible character (" + code + "); delete it";
            default ->
                "unexpected character " + shown + (codePoint < 0x80 ? "" : " (" + code + ")");
          };
    };
  }

  private static String pasted(String what, String code, String instead) {
    return what + " (" + code + "), perhaps pasted from a page; type " + instead + " instead";
  }
}
