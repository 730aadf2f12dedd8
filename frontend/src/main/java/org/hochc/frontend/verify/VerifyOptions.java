package org.hochc.frontend.verify;

import java.util.Optional;
import java.util.Set;
import org.hochc.core.portfolio.SearchOptions;

/**
 * What to verify, and how.
 *
 * @param entry the function to call, if not the default one
 */
public record VerifyOptions(Optional<String> entry, SearchOptions search, Set<Flag> flags) {
  /** The requests that change what a verdict holds, or how it is reached. */
  public enum Flag {
    /** Search for types until the deadline, even if running the program has shown it safe. */
    CERTIFICATE,
    /** Give a status for each assertion of a program that is not proved. */
    EACH_ASSERTION,
    /** Search for a proof alone: never run the program, and so never answer unsafe. */
    PROOF_ONLY
  }

  /** The default entry, and no flags. */
  public static VerifyOptions of(SearchOptions search) {
    return new VerifyOptions(Optional.empty(), search, Set.of());
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }
}
