package org.hochc.cli.fuzz;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.backend.Backend;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.frontend.search.driver.Finding;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.jspecify.annotations.Nullable;

/** Checks properties on one program. They share its verdict, which is reached once. */
public final class Examination {
  private static final long STACK_BYTES = 256L << 20;

  /** A check that is so far past its time limit counts as a hang. */
  static final Duration GRACE = Duration.ofSeconds(90);

  /**
   * What the checks run on.
   *
   * @param backends the solvers to compare, of which the first is the one to use otherwise
   * @param timeout the time for each search
   */
  public record Setup(List<Backend> backends, Duration timeout) {
    SearchOptions search(Backend backend, Strategy strategy) {
      return new SearchOptions(backend, strategy, Set.of(), 1, attempt -> {});
    }

    Backend backend() {
      return backends.get(0);
    }
  }

  private final Specimen specimen;
  private final Setup setup;
  private final Soundness soundness;
  private final TextProperties reading;
  private @Nullable Finding verdict;
  private Optional<Observation> observation = Optional.empty();

  public Examination(Specimen specimen, Setup setup) {
    this.specimen = specimen;
    this.setup = setup;
    this.soundness = new Soundness(specimen, setup);
    this.reading = new TextProperties(specimen);
  }

  /** The verdict, if a check has reached it. */
  Optional<Finding> reached() {
    return Optional.ofNullable(verdict);
  }

  /** The views whose derivations were checked. */
  Set<String> views() {
    return soundness.views();
  }

  /** Checks a property. A crash or a hang breaks it too. */
  public Check check(Property property) throws InterruptedException {
    FutureTask<Check> task = new FutureTask<>(() -> run(property));
    Thread thread = new Thread(null, task, "hochc-fuzz", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(
          setup.timeout().multipliedBy(10).plus(GRACE).toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      return new Check.Broken(describe(Objects.requireNonNull(e.getCause())), subject(property));
    } catch (TimeoutException e) {
      return new Check.Broken("no answer, long after the time limit", subject(property));
    } finally {
      task.cancel(true);
    }
  }

  private String subject(Property property) {
    return switch (property) {
      case TYPES_AGREE -> Variations.mutant(specimen);
      case MANGLED_TEXT_IS_DIAGNOSED -> Variations.mangled(specimen);
      case VARIANTS_AGREE -> Variations.equivalent(specimen).text();
      case RUNS_ARE_DERIVABLE, DENIED_RUNS_ARE_NOT_SAFE ->
          observation.map(Observation::denial).orElse(specimen.text());
      default -> specimen.text();
    };
  }

  private static String describe(Throwable failure) {
    if (failure instanceof BadInput bad) {
      return "refused at line " + bad.diagnostic().span().line() + ": " + bad.getMessage();
    }
    Throwable cause = failure.getCause();
    return cause != null
        ? describe(cause)
        : failure
            + Stream.of(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.hochc"))
                .limit(6)
                .map(frame -> "\n   at " + frame)
                .collect(Collectors.joining());
  }

  private Check run(Property property) {
    String text = subject(property);
    return switch (property) {
      case GETS_A_VERDICT -> {
        verdict();
        yield new Check.Held();
      }
      case SAFE_NEVER_FAILS ->
          verdict().isSafe() ? soundness.neverFails(text) : new Check.Vacuous();
      case COUNTEREXAMPLE_FAILS ->
          verdict() instanceof Finding.Failed unsafe ? replay(unsafe.run()) : new Check.Vacuous();
      case UNSAFE_IS_NOT_PROVED ->
          verdict() instanceof Finding.Failed
              ? soundness.notProved(text, setup.search(setup.backend(), Strategy.AUTO))
              : new Check.Vacuous();
      case INTERPRETER_AGREES ->
          observation()
              .<Check>map(
                  seen ->
                      new Check.ForOcaml(
                          seen.forOcaml(),
                          seen.returned() ? Observation.AGREES : uncaught(seen.outcome())))
              .orElseGet(Check.Vacuous::new);
      case RUNS_ARE_DERIVABLE ->
          observation()
              .map(seen -> soundness.derivable(seen.denial()))
              .orElseGet(Check.Vacuous::new);
      case DENIED_RUNS_ARE_NOT_SAFE ->
          observation().map(seen -> soundness.notSafe(seen.denial())).orElseGet(Check.Vacuous::new);
      case TYPES_AGREE -> reading.typesAgree(text);
      case STRATEGIES_AGREE -> strategiesAgree(text);
      case VARIANTS_AGREE -> agrees(text, setup.search(setup.backend(), Strategy.AUTO));
      case PRINTING_READS_BACK -> reading.readsBack(text);
      case CLAUSES_READ_BACK -> reading.clausesReadBack(text);
      case MANGLED_TEXT_IS_DIAGNOSED -> reading.diagnosed(text);
    };
  }

  /** A specification is asserted by the witness's own code, so OCaml names another place. */
  private static Check replay(FailingRun failure) {
    boolean specification = failure.span().text().startsWith("[@@@");
    return new Check.ForOcaml(
        failure.witness(),
        specification ? "Exception: " + failure.exception() : uncaught(failure.exceptionValue()));
  }

  private static String uncaught(String exception) {
    return "Exception: " + exception + ".";
  }

  private Finding verdict() {
    if (verdict == null) {
      verdict = verify(specimen.text(), setup.search(setup.backend(), Strategy.AUTO));
    }
    return verdict;
  }

  private Optional<Observation> observation() {
    if (observation.isEmpty()) {
      observation = Observation.of(specimen);
    }
    return observation;
  }

  private Finding verify(String text, SearchOptions search) {
    return Pipeline.verify(Pipeline.compile(specimen, text), search, setup.timeout());
  }

  private Check strategiesAgree(String text) {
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
      return new Check.Vacuous();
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
