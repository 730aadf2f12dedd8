package org.hochc.api;

import java.time.Duration;
import java.util.List;
import org.hochc.core.portfolio.Attempt;

/**
 * All that a check of one input found.
 *
 * @param time from reading the input to the checked verdict
 * @param assertions the status of each assertion of a program that was not proved, in source order
 * @param attempts the searches of the portfolio, in the order in which they ended
 */
public record Report(
    String file,
    Verdict verdict,
    Duration time,
    List<Assertion> assertions,
    List<Attempt> attempts) {
  public Report {
    assertions = List.copyOf(assertions);
    attempts = List.copyOf(attempts);
  }
}
