package org.hochc.frontend.search.driver;

import java.util.Optional;
import java.util.Set;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.frontend.search.modular.ProofStore;

/**
 * How to verify.
 *
 * @param reader without one, no specification is offered, since none can be read back
 * @param store what has been proved of functions, also in other files
 */
public record VerifyOptions(
    SearchOptions search,
    Set<Flag> flags,
    Progress progress,
    Optional<Reader> reader,
    ProofStore store) {
  /** The requests that change what a verdict holds, or how it is reached. */
  public enum Flag {
    /** Search for types until the deadline, even if running the program has shown it safe. */
    CERTIFICATE,
    /** Give a status for each assertion of a program that is not proved. */
    EACH_ASSERTION,
    /** Offer the types that are found as specifications. Each costs another proof. */
    TYPE_SPECIFICATIONS,
    /** Search for a proof alone: never run the program, and so never answer unsafe. */
    PROOF_ONLY
  }

  public VerifyOptions(SearchOptions search, Set<Flag> flags) {
    this(search, flags, Progress.IGNORED);
  }

  public VerifyOptions(SearchOptions search, Set<Flag> flags, Progress progress) {
    this(search, flags, progress, Optional.empty(), new ProofStore());
  }

  /** For a side question, whose searches are not to be listed with those of the verdict. */
  VerifyOptions unlogged() {
    return new VerifyOptions(
        new SearchOptions(
            search.backend(), search.strategy(), search.without(), search.cores(), attempt -> {}),
        flags,
        progress,
        reader,
        store);
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }
}
