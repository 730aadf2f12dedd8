package org.hochc.cli.report;

import java.util.EnumMap;
import java.util.Map;
import java.util.StringJoiner;

/** How many functions of a module, or of a project, have each outcome. */
final class ModuleCounts {
  /** In the order in which they are listed. */
  enum Outcome {
    SAFE("safe"),
    UNSAFE("unsafe"),
    ACCEPTED("in the baseline"),
    UNKNOWN("unknown"),
    /**
     * This and the next are answers on termination, which a function has besides one of the above.
     */
    TERMINATES("terminating"),
    DIVERGES("diverging"),
    ACCEPTED_DIVERGENCE("diverging in the baseline"),
    MAY_DIVERGE("of unknown termination");

    private final String words;

    Outcome(String words) {
      this.words = words;
    }
  }

  private final Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);

  void add(Outcome outcome) {
    counts.merge(outcome, 1, Integer::sum);
  }

  void add(ModuleCounts more) {
    more.counts.forEach((outcome, count) -> counts.merge(outcome, count, Integer::sum));
  }

  int total() {
    return counts.entrySet().stream()
        .filter(count -> count.getKey().compareTo(Outcome.TERMINATES) < 0)
        .mapToInt(Map.Entry::getValue)
        .sum();
  }

  /** Such as {@code 12 safe, 1 unknown}. */
  String text() {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("no exports");
    counts.forEach((outcome, count) -> text.add(count + " " + outcome.words));
    return text.toString();
  }
}
