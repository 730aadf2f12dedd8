package org.hochc.cli.fuzz.programs;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.logic.View;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Refuter;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.search.derivation.Guide;
import org.hochc.core.search.derivation.Unfolding;
import org.hochc.core.trusted.guards.Elim;
import org.hochc.frontend.search.counterexample.Failures;
import org.hochc.frontend.search.driver.Finding;
import org.hochc.frontend.search.driver.VerifyOptions;
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.search.induction.InductionViews;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.hochc.frontend.trusted.verdict.Unsafe;

/** The properties that set a proof against a run. */
final class Soundness {
  /** How much longer a view is searched for a proof once unfolding has run out of things to try. */
  private static final int SUSPICION = 10;

  private static final String EXPORTS = "exports";

  private final Pipeline pipeline;
  private final boolean exports;
  private final Setup setup;
  private final Set<String> views = new LinkedHashSet<>();

  Soundness(Subject subject, Pipeline pipeline, Setup setup) {
    this.pipeline = pipeline;
    this.exports = subject instanceof Specimen specimen && specimen.hasTheme(EXPORTS);
    this.setup = setup;
  }

  /** The names of the views that were checked. */
  Set<String> views() {
    return views;
  }

  Check neverFails(String text) {
    Failures failures = new Failures(pipeline.compile(text));
    List<Function<Deadline, Optional<Unsafe>>> searches =
        List.of(deadline -> failures.explore(setup.backend(), deadline), failures::search);
    for (Function<Deadline, Optional<Unsafe>> search : searches) {
      Optional<FailingRun> failure = within(setup.timeout().dividedBy(20), search).map(Unsafe::run);
      if (failure.isPresent()) {
        return new Check.Broken(
            "called safe, but fails on " + failure.get().call().orElse("the top level"), text);
      }
    }
    return new Check.Held();
  }

  private static <T> Optional<T> within(Duration limit, Function<Deadline, Optional<T>> search) {
    try {
      return search.apply(Deadline.after(limit));
    } catch (Deadline.Expired late) {
      return Optional.empty();
    }
  }

  /** The verifier runs a program before it tries to prove it, which would hide an unsound proof. */
  Check notProved(String failing, SearchOptions search) {
    return notSafe(failing, Request.Scope.ENTRIES, search, VerifyOptions.Flag.PROOF_ONLY);
  }

  /** A denial of a run is not called safe, by a proof or by its own runs. */
  Check notSafe(String denial, VerifyOptions.Flag... flags) {
    Request.Scope scope = exports ? Request.Scope.EXPORTS : Request.Scope.ENTRIES;
    return notSafe(denial, scope, setup.search(), flags);
  }

  private Check notSafe(
      String failing, Request.Scope scope, SearchOptions search, VerifyOptions.Flag... flags) {
    Finding finding =
        Pipeline.verify(pipeline.compile(failing, scope), search, setup.timeout(), flags);
    String how =
        finding instanceof Finding.Proved proved
            ? search.backend().name()
                + " proves its view "
                + proved.view().name()
                + " by strategy "
                + search.strategy()
            : "it is called safe";
    if (finding.isSafe()) {
      return new Check.Broken("it fails, but " + how, failing);
    }
    return finding instanceof Finding.Open open ? unproved(open.reason()) : new Check.Held();
  }

  /** A search that ended early might yet have found a proof. */
  private static Check unproved(Outcome.Reason reason) {
    return switch (reason) {
      case NOT_TYPABLE -> new Check.Held();
      case TIMEOUT -> Check.outOfTime();
      case OUT_OF_MEMORY, OUT_OF_STACK, SOLVER_GAVE_UP ->
          new Check.Inconclusive("the solver gave up");
    };
  }

  /** Unfolding finds most derivations at once. Where it does not, the view must have no proof. */
  Check derivable(String failing) {
    if (exports) {
      // Each export has views of its own, which the verifier goes through.
      return notSafe(failing, VerifyOptions.Flag.PROOF_ONLY);
    }
    Views encoded = Pipeline.views(pipeline.compile(failing));
    List<Check.Part> parts = new ArrayList<>();
    try (InductionViews induction =
        new InductionViews(
            encoded.reductions(),
            setup.backend(),
            Deadline.after(setup.timeout().multipliedBy(SUSPICION)))) {
      for (Supplier<Optional<View>> supplier : induction.among(encoded.suppliers())) {
        made(supplier)
            .ifPresent(
                view -> {
                  views.add(view.name());
                  parts.add(new Check.Part(view.name(), derivable(view, failing)));
                });
      }
    }
    return new Check.Several(parts).overall();
  }

  /** The view by induction is a search of its own, which may run out of time. */
  private static Optional<View> made(Supplier<Optional<View>> view) {
    try {
      return view.get();
    } catch (Deadline.Expired late) {
      return Optional.empty();
    }
  }

  private Check derivable(View view, String failing) {
    Duration limit = setup.timeout();
    Deadline unfolding = Deadline.after(limit.dividedBy(4));
    try (Prover prover = setup.backend().prover(unfolding)) {
      if (Unfolding.search(Elim.apply(view.program()), Map.of(), Guide.NONE, prover, unfolding)
          .isPresent()) {
        return new Check.Held();
      }
      limit = limit.multipliedBy(SUSPICION);
    } catch (Deadline.Expired late) {
      // A derivation may still exist.
    }
    Outcome<Void> outcome =
        Portfolio.solve(
            List.of(() -> Optional.of(view)),
            new NoRefuter(),
            setup.search(),
            Deadline.after(limit));
    return outcome instanceof Outcome.Open<Void> open
        ? unproved(open.reason())
        : new Check.Broken("it fails, but its view " + view.name() + " is proved", failing);
  }

  private static final class NoRefuter implements Refuter<Void> {
    @Override
    public List<Search<Void>> searches() {
      return List.of();
    }

    @Override
    public Optional<Void> confirm(View view, Map<Var, Term> inputs, Deadline deadline) {
      return Optional.empty();
    }
  }
}
