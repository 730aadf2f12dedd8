package org.hochc.cli.bench;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hochc.api.Place;
import org.hochc.api.Verdict;
import org.hochc.cli.report.ExitStatus;
import org.hochc.cli.report.Words;

/**
 * The answer that a program should get.
 *
 * @param place where an unsafe program fails, as {@code LINE:COLUMN}, if the label says
 */
public record Label(String verdict, Optional<String> place) {
  private static final Pattern FORM =
      Pattern.compile("(safe|solvable|unsolvable|error|unsafe)(?:(?<=unsafe) at (\\d+:\\d+))?");

  /** How a verdict compares with its label. */
  public enum Score {
    RIGHT,
    WRONG,
    UNANSWERED
  }

  /** Reads {@code safe}, {@code unsafe at 3:14}, and so on. */
  static Optional<Label> parse(String text) {
    Matcher matcher = FORM.matcher(text.strip());
    return matcher.matches()
        ? Optional.of(new Label(matcher.group(1), Optional.ofNullable(matcher.group(2))))
        : Optional.empty();
  }

  public Score score(Verdict answer) {
    ExitStatus status = ExitStatus.of(answer);
    if (status == ExitStatus.BUG || !Words.verdict(answer).equals(verdict)) {
      return status == ExitStatus.PROVED || status == ExitStatus.REFUTED
          ? Score.WRONG
          : Score.UNANSWERED;
    }
    if (answer instanceof Verdict.Unsafe unsafe && place.isPresent()) {
      Place.Position at = unsafe.counterexample().place().start();
      return place.get().equals(at.line() + ":" + at.column()) ? Score.RIGHT : Score.WRONG;
    }
    return Score.RIGHT;
  }

  @Override
  public String toString() {
    return verdict + place.map(at -> " at " + at).orElse("");
  }
}
