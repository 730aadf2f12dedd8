package org.hochc.cli.fuzz.trial;

import java.util.stream.Stream;

/** One property on one generated input: a program, a module with its clients, a project. */
public interface PropertyTrial {
  /** Checks the property. An exception or a hang counts as breaking it. */
  Check check();

  /** The input, to be saved if the check crashes or hangs. */
  String text();

  /** The same property on smaller inputs, the most promising first, for shrinking a fault. */
  default Stream<? extends PropertyTrial> smaller() {
    return Stream.empty();
  }
}
