package org.hochc.cli.fuzz.programs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.trial.Check;
import org.hochc.cli.fuzz.trial.Setup;
import org.hochc.core.backend.Backend;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.frontend.present.witness.Witness;
import org.hochc.frontend.search.driver.Finding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.jspecify.annotations.Nullable;

/** Checks properties on one program. They share its verdict, which is reached once. */
public final class Examination {
  private final Subject specimen;
  private final Pipeline pipeline;
  private final Setup setup;
  private final Soundness soundness;
  private final TextProperties reading;
  private @Nullable Finding verdict;
  private volatile String latest = "";
  private Optional<Observation> observation = Optional.empty();

  public Examination(Subject specimen, Setup setup) {
    this.specimen = specimen;
    this.setup = setup;
    this.pipeline = new Pipeline(specimen.wraps());
    this.soundness = new Soundness(specimen, pipeline, setup);
    this.reading = new TextProperties(pipeline, specimen.seed());
  }

  /** The verdict, if a check has reached it. */
  public Optional<Finding> reached() {
    return Optional.ofNullable(verdict);
  }

  /** The views whose derivations were checked. */
  public Set<String> views() {
    return soundness.views();
  }

  public Subject specimen() {
    return specimen;
  }

  public Setup setup() {
    return setup;
  }

  /** The program in the core language, on the integers that its seed chose. */
  public Program compiled() {
    return pipeline.compile(specimen.text());
  }

  /** The text that the last check was about: the program, or one made from it. */
  String latest() {
    return latest;
  }

  String about(String text) {
    latest = text;
    return text;
  }

  public Check getsAVerdict() {
    return verdict() instanceof Finding.Open open && open.reason() == Outcome.Reason.TIMEOUT
        ? Check.outOfTime()
        : new Check.Held();
  }

  public Check safeNeverFails() {
    return verdict().isSafe() ? soundness.neverFails(specimen.text()) : new Check.Vacuous();
  }

  public Check counterexampleFails() {
    return verdict() instanceof Finding.Failed unsafe ? replay(unsafe.run()) : new Check.Vacuous();
  }

  public Check unsafeIsNotProved() {
    return verdict() instanceof Finding.Failed
        ? soundness.notProved(specimen.text(), setup.search())
        : new Check.Vacuous();
  }

  public Check interpreterAgrees() {
    return observed(
        seen ->
            new Check.ForOcaml(
                seen.forOcaml(), seen.returned() ? Observation.AGREES : uncaught(seen.outcome())));
  }

  public Check runsAreDerivable() {
    return observed(seen -> soundness.derivable(about(seen.denial())));
  }

  public Check deniedRunsAreNotSafe() {
    return observed(seen -> soundness.notSafe(about(seen.denial())));
  }

  public Check noFalseInduction() {
    return observed(seen -> soundness.noInduction(about(seen.denial()), specimen.seed()));
  }

  public Check typesAgree() {
    return ifGenerated(tree -> reading.typesAgree(about(Variations.mutant(tree))));
  }

  public Check variantsAgree() {
    return ifGenerated(tree -> agrees(about(Variations.equivalent(tree).text()), setup.search()));
  }

  public Check printingReadsBack() {
    return reading.readsBack(specimen.text());
  }

  public Check clausesReadBack() {
    return reading.clausesReadBack(specimen.text());
  }

  public Check mangledTextIsDiagnosed() {
    return reading.diagnosed(about(Variations.mangled(specimen)));
  }

  /** A specification is asserted by the witness's own code, so OCaml names another place. */
  private static Check replay(FailingRun failure) {
    String expected = "Exception: " + failure.exception();
    if (failure.span().text().startsWith("[@@@")) {
      return new Check.ForOcaml(Witness.of(failure), expected);
    }
    Check.ForOcaml uncaught =
        new Check.ForOcaml(Witness.of(failure), uncaught(failure.exceptionValue()));
    if (failure.raised().origin().cause() != Expr.Cause.CONTRACT) {
      return uncaught;
    }
    // Where the program's own call breaks a specification, the witness says so and exits.
    return new Check.ForOcaml(
        Witness.of(failure),
        output ->
            output.contains(expected + ", since ")
                ? new Check.Held()
                : uncaught.judge().apply(output));
  }

  private static String uncaught(String exception) {
    return "Exception: " + exception + ".";
  }

  private Finding verdict() {
    if (verdict == null) {
      verdict = verify(specimen.text(), setup.search());
    }
    return verdict;
  }

  /** Some properties need the tree of a program, or example arguments, which a mutant lacks. */
  private Check ifGenerated(Function<Specimen, Check> check) {
    return specimen instanceof Specimen generated ? check.apply(generated) : new Check.Vacuous();
  }

  private Check observed(Function<Observation, Check> check) {
    if (observation.isEmpty() && specimen instanceof Specimen generated) {
      observation = Observation.of(generated, pipeline);
    }
    return observation.map(check).orElseGet(Check.Vacuous::new);
  }

  private Finding verify(String text, SearchOptions search) {
    return Pipeline.verify(pipeline.compile(text), search, setup.timeout());
  }

  public Check strategiesAgree() {
    String text = specimen.text();
    List<SearchOptions> others = new ArrayList<>();
    for (Backend backend : setup.backends()) {
      Stream.of(Strategy.values()).forEach(strategy -> others.add(setup.search(backend, strategy)));
    }
    SearchOptions other = others.get(1 + Math.floorMod(specimen.seed(), others.size() - 1));
    return verdict() instanceof Finding.Failed
        ? soundness.notProved(text, other)
        : agrees(text, other);
  }

  private static boolean isVerdict(Finding finding) {
    return finding.isSafe() || finding instanceof Finding.Failed;
  }

  private Check agrees(String text, SearchOptions search) {
    if (!isVerdict(verdict())) {
      return new Check.Vacuous();
    }
    Finding other = verify(text, search);
    if (!isVerdict(other)) {
      return new Check.Inconclusive("no second verdict");
    }
    boolean safe = other.isSafe();
    return safe == verdict().isSafe()
        ? new Check.Held()
        : new Check.Broken(
            "called "
                + (safe ? "safe" : "unsafe")
                + " by strategy "
                + search.strategy()
                + ", against the first verdict",
            text);
  }
}
