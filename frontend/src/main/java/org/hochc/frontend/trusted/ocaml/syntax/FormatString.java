package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import org.hochc.core.trusted.source.Span;

/** The pieces of a format of {@code Printf}, {@code Format} or {@code Scanf}. */
public record FormatString(String text, List<Piece> pieces) {
  /** Stands for a width or a precision that is given as an argument. */
  public static final int STAR = -1;

  private static final String LETTERS = "diuxXosScCfFeEgGhHbBatnlLN[";
  private static final int BYTES = 256;

  /** A part of a format. */
  public sealed interface Piece {
    /** The cases. A switch on them has no default, so it stops compiling when one is added. */
    enum Kind {
      TEXT,
      DIRECTIVE,
      FLUSH,
      CONVERSION
    }

    Kind kind();
  }

  /** Characters that stand for themselves. */
  public record Text(String bytes) implements Piece {
    @Override
    public Kind kind() {
      return Kind.TEXT;
    }
  }

  /** {@code @} and the character after it, which mean something to Format and Scanf alone. */
  public record Directive(char mark) implements Piece {
    @Override
    public Kind kind() {
      return Kind.DIRECTIVE;
    }
  }

  /** {@code %!}. */
  public record Flush() implements Piece {
    @Override
    public Kind kind() {
      return Kind.FLUSH;
    }
  }

  /**
   * {@code %}, flags, a width, a precision and a letter.
   *
   * @param integerType the name of the type that a conversion of integers takes
   * @param members the characters of {@code %[...]}
   */
  public record Conversion(
      String flags,
      Optional<Integer> width,
      Optional<Integer> precision,
      String integerType,
      char letter,
      String members)
      implements Piece {
    @Override
    public Kind kind() {
      return Kind.CONVERSION;
    }

    public boolean has(char flag) {
      return flags.indexOf(flag) >= 0;
    }

    public boolean isOneOf(String letters) {
      return letters.indexOf(letter) >= 0;
    }
  }

  /** Reads a literal's bytes; errors are reported at its span. */
  public static FormatString parse(String text, Span span) {
    Matcher found =
        java.util.regex.Pattern.compile(
                "(?s)(?<text>[^%@]+)|@(?<mark>%%|[^%])|@|%(?<flags>_?[-0+ #]*)(?<width>\\*|[0-9]*)"
                    + "(?:\\.[-+]?(?<precision>\\*|[0-9]*))?(?<size>[lLn](?=[diuxXo]))?"
                    + "(?:\\[(?<set>\\^?+.[^\\]]*)\\]|(?<letter>.?))")
            .matcher(text);
    List<Piece> pieces = new ArrayList<>();
    while (found.find()) {
      Limit.NESTING.check(pieces.size(), span);
      String mark = found.group("mark");
      if (mark != null) {
        pieces.add(new Directive(mark.charAt(0)));
      } else if (found.group("flags") == null) {
        pieces.add(new Text(found.group()));
      } else {
        pieces.add(percent(found, span));
      }
    }
    return new FormatString(text, List.copyOf(pieces));
  }

  public List<Conversion> conversions() {
    return pieces.stream()
        .filter(Conversion.class::isInstance)
        .map(Conversion.class::cast)
        .toList();
  }

  private static Piece percent(Matcher found, Span span) {
    String set = found.group("set");
    String letter = set == null ? found.group("letter") : "[";
    return switch (letter) {
      case "%", "@" -> new Text(letter);
      case "," -> new Text("");
      case "!" -> new Flush();
      case "r", "{", "(" -> throw new Gap(span, "The conversion " + found.group());
      default -> {
        if (letter.isEmpty() || (set == null && letter.equals("["))) {
          throw Faults.type(span, "This format ends in the middle of a conversion.");
        }
        if (!LETTERS.contains(letter)) {
          throw Faults.type(span, "This format has an invalid conversion, " + found.group() + ".");
        }
        String precision = found.group("precision");
        yield new Conversion(
            found.group("flags"),
            found.group("width").isEmpty()
                ? Optional.empty()
                : Optional.of(count(found.group("width"), span)),
            precision == null ? Optional.empty() : Optional.of(count(precision, span)),
            integerType(String.valueOf(found.group("size"))),
            letter.charAt(0),
            set == null ? "" : members(set));
      }
    };
  }

  private static int count(String digits, Span span) {
    try {
      return digits.equals("*") ? STAR : Integer.parseInt("0" + digits);
    } catch (NumberFormatException e) {
      throw new Gap(span, "A width or a precision of " + digits);
    }
  }

  private static String integerType(String size) {
    return switch (size) {
      case "l" -> "int32";
      case "L" -> "int64";
      case "n" -> "nativeint";
      default -> "int";
    };
  }

  private static String members(String set) {
    boolean complement = set.startsWith("^");
    String listed = set.substring(complement ? 1 : 0).replaceAll("%([%@])", "$1");
    boolean[] in = new boolean[BYTES];
    for (int i = 0; i < listed.length(); ) {
      int last = i + 2 < listed.length() && listed.charAt(i + 1) == '-' ? i + 2 : i;
      for (int c = listed.charAt(i); c <= listed.charAt(last); c++) {
        in[c] = true;
      }
      i = last + 1;
    }
    StringBuilder members = new StringBuilder();
    for (char c = 0; c < BYTES; c++) {
      if (in[c] != complement) {
        members.append(c);
      }
    }
    return members.toString();
  }
}
