package org.hochc.cli.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hochc.api.Verdict;

/** The words and numbers that all forms of report share. */
public final class Words {
  private Words() {}

  public static String verdict(Verdict verdict) {
    return switch (ExitStatus.of(verdict)) {
      case PROVED -> verdict instanceof Verdict.Safe ? "safe" : "solvable";
      case REFUTED -> verdict instanceof Verdict.Unsafe ? "unsafe" : "unsolvable";
      case UNKNOWN -> "unknown";
      case BAD_INPUT, BUG -> "error";
    };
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

  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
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
