package org.hochc.frontend.search.driver;

import org.hochc.frontend.trusted.run.caller.FailingRun;

/** Hears of results before the verification is over. */
public interface Progress {
  Progress IGNORED = new Progress() {};

  /** The program is unsafe, whatever else is found. */
  default void failed(FailingRun run) {}

  /** An export has an answer, or a fuller one. */
  default void answered(Answer answer) {}
}
