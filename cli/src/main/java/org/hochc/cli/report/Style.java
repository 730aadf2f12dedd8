package org.hochc.cli.report;

import java.util.function.Predicate;
import org.hochc.api.Integers;

/**
 * What a reporter must know beside the reports.
 *
 * @param verbose whether to leave nothing out, and to show what was tried
 * @param integers the arithmetic under which programs were checked
 * @param accepted the failures that a baseline lists
 */
public record Style(boolean verbose, Integers integers, Predicate<Failure> accepted) {
  /** With no baseline. */
  public Style(boolean verbose, Integers integers) {
    this(verbose, integers, failure -> false);
  }
}
