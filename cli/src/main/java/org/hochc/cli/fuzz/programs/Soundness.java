package org.hochc.cli.fuzz.programs;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hochc.cli.fuzz.clauses.DerivableGoals;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.View;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.frontend.search.counterexample.Failures;
import org.hochc.frontend.search.driver.Finding;
import org.hochc.frontend.search.driver.VerifyOptions;
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.search.induction.InductionViews;
import org.hochc.frontend.trusted.induction.Obligations;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.hochc.frontend.trusted.verdict.Unsafe;

/** The properties that say that a program with a failing run is never proved safe. */
final class Soundness {
  /** How many times as long as another search the one for an induction may take. */
  private static final int INDUCTION_TIME = 10;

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
    return finding instanceof Finding.Open open
        ? DerivableGoals.unproved(open.reason())
        : new Check.Held();
  }

  /** Each view of a program that fails has a derivation, or at least no proof. */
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
            Deadline.after(setup.timeout().multipliedBy(INDUCTION_TIME)))) {
      for (Supplier<Optional<View>> supplier : induction.among(encoded.suppliers())) {
        made(supplier)
            .ifPresent(
                view -> {
                  views.add(view.name());
                  parts.add(
                      new Check.Part(view.name(), DerivableGoals.exist(view, failing, setup)));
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

  /** The obligations of a forged proof by induction of a program that fails have no proof. */
  Check noInduction(String failing, long seed) {
    if (exports) {
      return new Check.Vacuous();
    }
    return Pipeline.views(pipeline.compile(failing))
        .reductions()
        .theory(Deadline.after(setup.timeout().multipliedBy(INDUCTION_TIME)))
        .filter(Obligations::applyTo)
        .map(theory -> new View("by a forged induction", ForgedInduction.obligations(theory, seed)))
        .map(view -> DerivableGoals.exist(view, failing, setup))
        .orElseGet(Check.Vacuous::new);
  }
}
