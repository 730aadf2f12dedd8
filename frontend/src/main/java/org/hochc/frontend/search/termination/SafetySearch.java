package org.hochc.frontend.search.termination;

import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Safe;
import org.hochc.frontend.trusted.verdict.Unsafe;

/** The search for an answer to a question of safety, to which termination is reduced. */
public interface SafetySearch {
  /** How much a search does. */
  enum Effort {
    /** A quick round of runs. */
    RUNS,
    /** A proof, with no runs. */
    PROOF,
    BOTH
  }

  /** What was found: at most one kind of evidence. */
  record Result(Optional<Safe> safe, Optional<Unsafe> unsafe, boolean outOfTime) {}

  Result decide(Question question, Effort effort, Deadline deadline);
}
