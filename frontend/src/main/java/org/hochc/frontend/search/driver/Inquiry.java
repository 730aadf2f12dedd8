package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.frontend.present.types.Explainer;
import org.hochc.frontend.present.types.ShownTypes;
import org.hochc.frontend.search.counterexample.Failures;
import org.hochc.frontend.search.induction.InductionViews;
import org.hochc.frontend.trusted.encode.Encoding;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.run.caller.Observations;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Safe;
import org.jspecify.annotations.Nullable;

/**
 * The searches for an answer to one question: runs of its task in the interpreter, and proofs of
 * its model program.
 */
final class Inquiry {
  private final Question question;
  private final boolean running;
  private final SearchOptions search;
  private @Nullable Failures failures;

  /** The views of the latest search, which end with its deadline. */
  private @Nullable Views views;

  private Inquiry(Question question, boolean running, SearchOptions search) {
    this.question = question;
    this.running = running;
    this.search = search;
  }

  static Inquiry of(Question question, VerifyOptions options) {
    return new Inquiry(question, !options.has(VerifyOptions.Flag.PROOF_ONLY), options.search());
  }

  /** The same searches, for another question. */
  Inquiry about(Question other) {
    return new Inquiry(other, running, search);
  }

  /** The same question, with no runs to settle it. */
  Inquiry withoutRuns() {
    return new Inquiry(question, false, search);
  }

  Question question() {
    return question;
  }

  /** The searches that run the program, unless only a proof is wanted. */
  Optional<Failures> failures() {
    if (running && failures == null) {
      failures = new Failures(question);
    }
    return Optional.ofNullable(failures);
  }

  Observations observations() {
    return question.observations().orElseGet(Observations::new);
  }

  /** What a quick round of runs shows, if anything. It loads no solver. */
  Optional<Finding> sample(Deadline deadline) {
    try {
      return failures().flatMap(runs -> RunRefuter.settled(question, runs, runs.sample(deadline)));
    } catch (Deadline.Expired late) {
      return Optional.empty();
    }
  }

  /** A quick round of runs, and then the search. */
  Finding decide(Deadline deadline) {
    return sample(deadline).orElseGet(() -> search(deadline));
  }

  /** An open finding, unless the searches on single assertions have since come across a failure. */
  Finding reconsider(Finding open, Deadline deadline) {
    try {
      return Optional.ofNullable(failures)
          .flatMap(runs -> runs.seenOnTheWay(deadline))
          .<Finding>map(Finding.Failed::new)
          .orElse(open);
    } catch (Deadline.Expired late) {
      return open;
    }
  }

  /** Searches for a proof and for a failure, until the deadline. */
  Finding search(Deadline deadline) {
    return search(deadline, deadline.remaining());
  }

  /** The same, with only so long for runs other than those that the solver suggests. */
  Finding search(Deadline deadline, Duration forRuns) {
    try {
      deadline.check();
      Views own = Views.of(question.model(), question.focus(), deadline);
      views = own;
      Outcome<Finding> outcome;
      try (InductionViews induction =
          new InductionViews(own.reductions(), search.backend(), deadline)) {
        outcome =
            Portfolio.solve(
                question.focus().isPresent() ? own.suppliers() : induction.among(own.suppliers()),
                new RunRefuter(question, failures(), forRuns, own, search.backend()),
                search,
                deadline);
      }
      if (outcome instanceof Outcome.Proved<Finding> proved) {
        return Safe.byTypes(question, own.reductions(), proved.evidence())
            .<Finding>map(safe -> new Finding.Proved(safe, proved.view(), proved.certificate()))
            .orElseGet(() -> Finding.Unsupported.of(question));
      }
      return outcome instanceof Outcome.Open<Finding> open
          ? new Finding.Open(open.reason(), open.detail(), "", Optional.empty())
          : ((Outcome.Refuted<Finding>) outcome).witness();
    } catch (Deadline.Expired late) {
      return Finding.Open.OUT_OF_TIME;
    }
  }

  /**
   * The types of the functions of a safe model: those of the latest search's proof, or else those
   * that its definitions show by themselves.
   *
   * @param shown the model, with the calls whose subjects are to be shown at their written types
   */
  ShownTypes types(Program shown, Finding finding, Deadline deadline) {
    try (Prover prover = search.backend().searchProver(deadline)) {
      if (views != null && finding instanceof Finding.Proved proof) {
        Optional<Encoding> proved = views.encodingOf(proof.view());
        if (proved.isPresent()) {
          return Explainer.types(shown, views.first(), proved.get(), proof.certificate(), prover);
        }
      }
      return Explainer.types(shown, Views.of(question.model(), deadline).first(), prover);
    } catch (Deadline.Expired late) {
      return ShownTypes.NONE;
    }
  }
}
