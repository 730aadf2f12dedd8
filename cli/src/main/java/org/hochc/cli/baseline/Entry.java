package org.hochc.cli.baseline;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hochc.api.Place;
import org.hochc.cli.report.Failure;

/**
 * One accepted failure. It has no line number and no input, so it still fits when the code moves or
 * another call shows the same fault.
 *
 * @param file the module's path from the baseline's folder
 * @param code the start of the expression that raises, with single spaces
 */
record Entry(String file, String function, String exception, String code) {
  static final String TOP_LEVEL = "(top level)";
  static final Comparator<Entry> ORDER =
      Comparator.comparing(Entry::file)
          .thenComparing(Entry::function)
          .thenComparing(Entry::exception)
          .thenComparing(Entry::code);

  private static final int LONGEST_CODE = 100;

  /** An editor may have turned tabs into spaces. */
  private static final Pattern SEPARATOR = Pattern.compile("[ \\t]*\\t[ \\t]*| {2,}");

  /** What would end a path's field, or make its line a comment. */
  private static final Pattern SPECIAL = Pattern.compile("[%\\x00-\\x1F\\x7F]|^[# ]| (?= |$)");

  private static final Pattern ESCAPE = Pattern.compile("%([0-7][0-9A-F])");

  static Entry of(String file, Failure failure) {
    return new Entry(
        file,
        failure.function().map(Entry::field).orElse(TOP_LEVEL),
        field(failure.exception()),
        code(failure.place()));
  }

  static Optional<Entry> read(String line) {
    List<String> fields = List.of(SEPARATOR.split(line.strip(), 4));
    if (fields.size() < 4) {
      return Optional.empty();
    }
    String file =
        ESCAPE
            .matcher(fields.get(0))
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
    return Optional.of(new Entry(file, fields.get(1), fields.get(2), field(fields.get(3))));
  }

  String line() {
    String path =
        SPECIAL
            .matcher(file)
            .replaceAll(special -> "%%%02X".formatted((int) special.group().charAt(0)));
    return String.join("\t", path, function, exception, code);
  }

  /** Whether it lists the same fault, however the code is spaced. */
  boolean fits(Entry other) {
    return file.equals(other.file)
        && function.equals(other.function)
        && exception.equals(other.exception)
        && code.replace(" ", "").equals(other.code.replace(" ", ""));
  }

  static String field(String text) {
    return text.replaceAll("[\\s\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip();
  }

  private static String code(Place place) {
    String line = place.sourceLine();
    int end =
        place.end().line() == place.start().line()
            ? Math.min(place.end().character(), line.length())
            : line.length();
    String code = field(line.substring(Math.min(place.start().character(), end), end));
    int kept = Math.min(LONGEST_CODE, code.codePointCount(0, code.length()));
    return code.isEmpty() ? "-" : code.substring(0, code.offsetByCodePoints(0, kept)).strip();
  }
}
