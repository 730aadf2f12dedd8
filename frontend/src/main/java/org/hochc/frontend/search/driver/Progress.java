package org.hochc.frontend.search.driver;

import java.util.List;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.verdict.Unsafe;

/** Hears of results before the verification is over. */
public interface Progress {
  Progress IGNORED = new Progress() {};

  /** Some of the warnings that the verification will end with. */
  default void warned(List<Notice> notices) {}

  /** The program is unsafe, whatever else is found. */
  default void failed(Unsafe evidence) {}

  /** An export has an answer, or a fuller one, for each of the types at which it is checked. */
  default void answered(List<Answer> answers) {}
}
