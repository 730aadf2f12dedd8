package org.hochc.cli.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.hochc.api.Counterexample;
import org.hochc.api.FunctionReport;
import org.hochc.api.Place;
import org.hochc.api.Termination;
import org.hochc.api.Verdict;

/** The words and numbers that all forms of report share. */
public final class Words {
  private Words() {}

  public static String verdict(Verdict verdict) {
    return switch (verdict.kind()) {
      case SAFE, UNSAFE, SOLVABLE, UNSOLVABLE, UNKNOWN -> of(verdict.kind());
      case INVALID, CRASHED -> "error";
    };
  }

  /** The free choices of a run, if it made any. */
  public static Optional<String> choices(Counterexample run) {
    return run.choices().isEmpty() ? Optional.empty() : Optional.of(listed(run.choices()));
  }

  /** The free choices of a run that never ends, as in {@code 3, then 0, 1 for ever}. */
  static Optional<String> choices(Termination.Diverges run) {
    StringJoiner all = new StringJoiner(", then ");
    if (!run.choices().isEmpty()) {
      all.add(listed(run.choices()));
    }
    if (!run.repeatedChoices().isEmpty()) {
      all.add(
          listed(run.repeatedChoices())
              + (run.repeatedChoices().size() > 1 ? " in turn" : "")
              + " for ever");
    }
    return Optional.of(all.toString()).filter(text -> !text.isEmpty());
  }

  private static String listed(List<Counterexample.Choice> choices) {
    return choices.stream().map(Counterexample.Choice::text).collect(Collectors.joining(", "));
  }

  /** Such as {@code the recursion of gcd never ends}. */
  static String endless(Termination.Diverges run) {
    return switch (run.function()) {
          case "" -> "this call";
          case "while", "for" -> "the " + run.function() + " loop";
          default -> "the recursion of " + run.function();
        }
        + " never ends";
  }

  /** Such as {@code hi - lo goes down}. */
  public static String rank(Termination.Rank rank) {
    return rank.text().equals("()")
        ? "never runs inside itself"
        : rank.text() + (rank.structural() ? " gets smaller" : " goes down");
  }

  /** Where a specification goes. Just after a function that is in no module goes without saying. */
  static Optional<String> pastePlace(FunctionReport export) {
    return export
        .pasteAfter()
        .map(Place::end)
        .filter(
            end ->
                !end.equals(export.place().end()) || Character.isUpperCase(export.name().charAt(0)))
        .map(end -> "line " + end.line() + ", column " + end.column());
  }

  /** Such as {@code raises Failure "empty", as in pop []}. */
  public static String raise(FunctionReport.Raise raise) {
    return raise
        .example()
        .map(
            run ->
                "raises "
                    + run.exceptionValue()
                    + run.call().map(call -> ", as in " + call).orElse(""))
        .orElse("may raise " + raise.exception());
  }

  /** Such as {@code for x = 4}, after a space; or nothing, if the goal has no variables. */
  static String values(Verdict.Unsolvable unsolvable) {
    StringJoiner values = new StringJoiner(", ", " for ", "").setEmptyValue("");
    unsolvable.values().forEach((name, value) -> values.add(name + " = " + value));
    return values.toString();
  }

  /** A constant as reports spell it: {@code OUT_OF_MEMORY} is {@code out-of-memory}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The spellings of constants, with commas between. */
  public static String of(Enum<?>[] constants) {
    return Arrays.stream(constants).map(Words::of).collect(Collectors.joining(", "));
  }

  /** The constant that a word spells. */
  public static <E extends Enum<E>> Optional<E> constant(String word, E[] constants) {
    for (E constant : constants) {
      if (of(constant).equalsIgnoreCase(word)) {
        return Optional.of(constant);
      }
    }
    return Optional.empty();
  }

  /** A time in seconds, to so many decimal places. */
  public static BigDecimal seconds(Duration time, int places) {
    return BigDecimal.valueOf(time.toNanos(), 9).setScale(places, RoundingMode.HALF_UP);
  }

  /**
   * The positive time that a text spells: seconds, or a number with ms, s, m, min or h after it.
   */
  public static Optional<Duration> time(String text) {
    String number = text.replaceFirst("(ms|s|min|m|h)$", "");
    double unit =
        switch (text.substring(number.length())) {
          case "ms" -> 1e6;
          case "m", "min" -> 60e9;
          case "h" -> 3600e9;
          default -> 1e9;
        };
    try {
      double nanos = Math.ceil(Double.parseDouble(number) * unit);
      return nanos > 0 ? Optional.of(Duration.ofNanos((long) nanos)) : Optional.empty();
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** The first so many names, as in {@code a, b and 3 more}. */
  static String some(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(most, names.size())))
        + (most < names.size() ? " and " + (names.size() - most) + " more" : "");
  }

  /** Counts the words that a list goes on with, as in {@code 7 more (2 unknown, 5 proved)}. */
  static String more(List<String> words) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    words.forEach(word -> counts.merge(word, 1, Integer::sum));
    StringJoiner kinds = new StringJoiner(", ", " more (", ")");
    counts.forEach((word, count) -> kinds.add(count + " " + word));
    return words.size() + kinds.toString();
  }

  /** Text that cannot drive a terminal: each control character but a tab becomes U+FFFD. */
  public static String printable(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (Character.isISOControl(characters[i]) && characters[i] != '\t') {
        characters[i] = '\uFFFD';
      }
    }
    return new String(characters);
  }
}
