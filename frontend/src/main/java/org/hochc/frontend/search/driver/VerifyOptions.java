package org.hochc.frontend.search.driver;

import java.util.Set;
import org.hochc.core.portfolio.SearchOptions;

/** How to verify. */
public record VerifyOptions(SearchOptions search, Set<Flag> flags, Progress progress) {
  /** The requests that change what a verdict holds, or how it is reached. */
  public enum Flag {
    /** Search for types until the deadline, even if running the program has shown it safe. */
    CERTIFICATE,
    /** Give a status for each assertion of a program that is not proved. */
    EACH_ASSERTION,
    /** Search for a proof alone: never run the program, and so never answer unsafe. */
    PROOF_ONLY
  }

  public VerifyOptions(SearchOptions search, Set<Flag> flags) {
    this(search, flags, Progress.IGNORED);
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }
}
