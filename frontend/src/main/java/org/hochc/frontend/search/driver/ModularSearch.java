package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Refuter;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.frontend.search.modular.CalleeProofs;
import org.hochc.frontend.trusted.verdict.Guarantee;
import org.hochc.frontend.trusted.verdict.Question;

/** The search for a proof of one question from guarantees of the functions that it calls. */
final class ModularSearch implements RestartScheduler.Search {
  /** One claim has this part of a turn, so that one which is too hard leaves time for others. */
  private static final int CLAIM_SHARE = 4;

  private static final Duration LEAST_FOR_CLAIM = Duration.ofMillis(250);

  private final QuestionState check;
  private final Question question;
  private final CalleeProofs callees;

  private ModularSearch(QuestionState check, Question question, CalleeProofs callees) {
    this.check = check;
    this.question = question;
    this.callees = callees;
  }

  /**
   * Present if guarantees could stand for most of the code of an export. A program's entries are
   * one question, for which the whole portfolio needs all the time in one piece.
   */
  static Optional<ModularSearch> of(QuestionState check, Question question, VerifyOptions options) {
    return question.export().isEmpty() || options.search().strategy() != Strategy.AUTO
        ? Optional.empty()
        : CalleeProofs.of(
                question,
                options.store(),
                (claim, deadline) -> prove(claim, options.unlogged().search(), deadline))
            .map(callees -> new ModularSearch(check, question, callees));
  }

  @Override
  public boolean needsMore(Deadline turn) {
    Duration each =
        Collections.max(List.of(turn.remaining().dividedBy(CLAIM_SHARE), LEAST_FOR_CLAIM));
    callees.proveAll(each, turn);
    if (callees.guarantees().isEmpty()) {
      return false;
    }
    boolean late = attempt(turn.within(each));
    if (check.isWorthSearching() && callees.boundResults(each, turn)) {
      late = attempt(turn.within(each));
    }
    return late;
  }

  private boolean attempt(Deadline deadline) {
    return check.prove(
        check.inquiry().about(question.assuming(callees.guarantees())).withoutRuns(), deadline);
  }

  /** Only the first view is tried, since most claims that it does not prove are false. */
  private static CalleeProofs.Result prove(
      Guarantee.Claim claim, SearchOptions search, Deadline deadline) {
    try {
      Views views = Views.of(claim.model(), deadline);
      Outcome<Finding> outcome =
          Portfolio.solve(views.coarsest(), Refuter.none(), search, deadline);
      return new CalleeProofs.Result(
          outcome instanceof Outcome.Proved<Finding> proved
              ? Optional.of(claim.byTypes(views.reductions(), proved.evidence()))
              : Optional.empty(),
          outcome instanceof Outcome.Open<Finding> open && open.reason() == Outcome.Reason.TIMEOUT);
    } catch (Deadline.Expired late) {
      return new CalleeProofs.Result(Optional.empty(), true);
    }
  }
}
