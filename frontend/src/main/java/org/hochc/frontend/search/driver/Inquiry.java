package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.present.types.Explainer;
import org.hochc.frontend.search.counterexample.Failures;
import org.hochc.frontend.search.induction.InductionViews;
import org.hochc.frontend.trusted.encode.Encoding;
import org.hochc.frontend.trusted.harness.Focus;
import org.hochc.frontend.trusted.harness.Task;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.run.caller.Observations;
import org.jspecify.annotations.Nullable;

/** The searches on one task: its runs, and the proofs of its model. */
final class Inquiry {
  private final Supplier<Program> modeller;
  private final Optional<Span> focus;
  private final Optional<Failures> failures;
  private final SearchOptions search;
  private @Nullable Program model;

  /** The views of the latest search, which end with its deadline. */
  private @Nullable Views views;

  private Inquiry(
      Supplier<Program> modeller,
      Optional<Span> focus,
      Optional<Failures> failures,
      SearchOptions search) {
    this.modeller = modeller;
    this.focus = focus;
    this.failures = failures;
    this.search = search;
  }

  static Inquiry of(Task task, VerifyOptions options) {
    return new Inquiry(
        task.model(),
        Optional.empty(),
        options.has(VerifyOptions.Flag.PROOF_ONLY)
            ? Optional.empty()
            : Optional.of(new Failures(task)),
        options.search());
  }

  /** Asks instead whether any of some raises can be reached. */
  Inquiry focusedOn(Set<Span> places, boolean narrow) {
    Focus focused = Focus.on(model(), places, narrow);
    return new Inquiry(
        focused::program,
        Optional.of(focused.place()),
        failures.map(all -> all.aimedAt(places)),
        search);
  }

  /** The same question, with no runs to settle it. */
  Inquiry withoutRuns() {
    return new Inquiry(this::model, focus, Optional.empty(), search);
  }

  Program model() {
    if (model == null) {
      model = modeller.get();
    }
    return model;
  }

  Optional<Failures> failures() {
    return failures;
  }

  Observations observations() {
    return failures.map(Failures::observations).orElseGet(Observations::new);
  }

  /** What a quick round of runs shows, if anything. It loads no solver. */
  Optional<Finding> sample(Deadline deadline) {
    try {
      return failures.flatMap(runs -> RunRefuter.settled(runs, runs.sample(deadline)));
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
      return failures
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
      Views all = Views.of(model(), deadline);
      Views own = focus.map(all::focusedOn).orElse(all);
      views = own;
      Outcome<Finding> outcome;
      try (InductionViews induction = new InductionViews(own.flow(), search.backend(), deadline)) {
        // Induction shows that no exception escapes, which says nothing of an assertion that is
        // caught.
        outcome =
            Portfolio.solve(
                focus.isPresent() ? own.suppliers() : induction.among(own.suppliers()),
                new RunRefuter(failures, forRuns, own, search.backend()),
                search,
                deadline);
      }
      if (outcome instanceof Outcome.Proved<Finding> proved) {
        return new Finding.Proved(proved.view(), proved.certificate());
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
  Map<String, String> types(Program shown, Finding finding, Deadline deadline) {
    try (Prover prover = search.backend().searchProver(deadline)) {
      if (views != null && finding instanceof Finding.Proved proof) {
        Optional<Encoding> proved = views.encodingOf(proof.view());
        if (proved.isPresent()) {
          return Explainer.types(shown, views.first(), proved.get(), proof.certificate(), prover);
        }
      }
      return Explainer.types(shown, Views.of(model(), deadline).first(), prover);
    } catch (Deadline.Expired late) {
      return Map.of();
    }
  }
}
