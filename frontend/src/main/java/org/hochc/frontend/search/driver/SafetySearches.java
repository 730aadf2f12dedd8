package org.hochc.frontend.search.driver;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.Outcome;
import org.hochc.frontend.search.termination.SafetySearch;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Safe;

/** Answers the questions of safety that the search for termination asks, and keeps their proofs. */
public final class SafetySearches implements SafetySearch {
  /** The part of the time for runs, which seldom find what the samples before them missed. */
  private static final int RUNS_SHARE = 4;

  private final VerifyOptions options;
  private final Map<Safe, Finding> proofs = Collections.synchronizedMap(new HashMap<>());

  public SafetySearches(VerifyOptions options) {
    this.options = options;
  }

  @Override
  public Result decide(Question question, Effort effort, Deadline deadline) {
    Inquiry inquiry = Inquiry.of(question, options);
    Finding finding =
        switch (effort) {
          case RUNS -> inquiry.sample(deadline).orElse(Finding.Open.OUT_OF_TIME);
          case PROOF -> inquiry.withoutRuns().search(deadline);
          case BOTH ->
              inquiry
                  .sample(deadline)
                  .orElseGet(
                      () -> inquiry.search(deadline, deadline.remaining().dividedBy(RUNS_SHARE)));
        };
    if (effort == Effort.BOTH
        && finding instanceof Finding.Evident
        && options.has(VerifyOptions.Flag.CERTIFICATE)
        && inquiry.withoutRuns().search(deadline) instanceof Finding.Proved proved) {
      finding = proved;
    }
    if (finding.isSafe()) {
      proofs.put(finding.safe().orElseThrow(), finding);
    }
    return new Result(
        finding.safe(),
        finding instanceof Finding.Failed failed
            ? Optional.of(failed.evidence())
            : Optional.empty(),
        finding instanceof Finding.Open open && open.reason() == Outcome.Reason.TIMEOUT);
  }

  /** The finding that some evidence came with. */
  public Finding findingOf(Safe evidence) {
    return Objects.requireNonNull(proofs.get(evidence));
  }
}
