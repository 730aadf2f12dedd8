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
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.frontend.search.driver.Finding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.jspecify.annotations.Nullable;

/** Checks properties on one program. They share its verdict, which is reached once. */
public final class Examination {
  private final Specimen specimen;
  private final Setup setup;
  private final Soundness soundness;
  private final TextProperties reading;
  private @Nullable Finding verdict;
  private volatile String subject = "";
  private Optional<Observation> observation = Optional.empty();

  public Examination(Specimen specimen, Setup setup) {
    this.specimen = specimen;
    this.setup = setup;
    this.soundness = new Soundness(specimen, setup);
    this.reading = new TextProperties(specimen);
  }

  /** The verdict, if a check has reached it. */
  public Optional<Finding> reached() {
    return Optional.ofNullable(verdict);
  }

  /** The views whose derivations were checked. */
  public Set<String> views() {
    return soundness.views();
  }

  public Specimen specimen() {
    return specimen;
  }

  public Setup setup() {
    return setup;
  }

  /** The program in the core language, on the integers that its seed chose. */
  public Program compiled() {
    return Pipeline.compile(specimen, specimen.text());
  }

  /** The text that the last check was about: the program, or one made from it. */
  String subject() {
    return subject;
  }

  String about(String text) {
    subject = text;
    return text;
  }

  public Check getsAVerdict() {
    verdict();
    return new Check.Held();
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

  public Check typesAgree() {
    return reading.typesAgree(about(Variations.mutant(specimen)));
  }

  public Check variantsAgree() {
    return agrees(about(Variations.equivalent(specimen).text()), setup.search());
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
      return new Check.ForOcaml(failure.witness(), expected);
    }
    Check.ForOcaml uncaught =
        new Check.ForOcaml(failure.witness(), uncaught(failure.exceptionValue()));
    if (failure.raised().origin().cause() != Expr.Cause.CONTRACT) {
      return uncaught;
    }
    // Where the program's own call breaks a specification, the witness says so and exits.
    return new Check.ForOcaml(
        failure.witness(),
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

  private Check observed(Function<Observation, Check> check) {
    if (observation.isEmpty()) {
      observation = Observation.of(specimen);
    }
    return observation.map(check).orElseGet(Check.Vacuous::new);
  }

  private Finding verify(String text, SearchOptions search) {
    return Pipeline.verify(Pipeline.compile(specimen, text), search, setup.timeout());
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

  private Check agrees(String text, SearchOptions search) {
    if (verdict() instanceof Finding.Open) {
      return new Check.Vacuous();
    }
    Finding other = verify(text, search);
    if (other instanceof Finding.Open) {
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
