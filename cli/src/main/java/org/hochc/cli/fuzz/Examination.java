package org.hochc.cli.fuzz;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.guards.Elim;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Refuter;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.portfolio.View;
import org.hochc.core.refute.Guide;
import org.hochc.core.refute.Unfolding;
import org.hochc.core.source.BadInput;
import org.hochc.core.source.Diagnostic;
import org.hochc.core.source.Source;
import org.hochc.frontend.encode.Views;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.ProgramPrinter;
import org.hochc.frontend.lower.Compiler;
import org.hochc.frontend.refute.Failures;
import org.hochc.frontend.refute.trial.FailingRun;
import org.hochc.frontend.syntax.Printer;
import org.hochc.frontend.syntax.Syntax;
import org.hochc.frontend.verify.Finding;
import org.hochc.frontend.verify.Verifier;
import org.hochc.frontend.verify.VerifyOptions;
import org.jspecify.annotations.Nullable;

/** Checks properties on one program. They share its verdict, which is reached once. */
public final class Examination {
  static final String FILE = "fuzz.ml";
  private static final long STACK_BYTES = 256L << 20;

  /** A check that is so far past its time limit counts as a hang. */
  private static final Duration GRACE = Duration.ofSeconds(90);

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
  private @Nullable Finding verdict;
  private Optional<Observation> observation = Optional.empty();

  public Examination(Specimen specimen, Setup setup) {
    this.specimen = specimen;
    this.setup = setup;
  }

  static Source source(String text) {
    return new Source(FILE, text);
  }

  /** The verdict, if a check has reached it. */
  Optional<Finding> reached() {
    return Optional.ofNullable(verdict);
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
      case SAFE_NEVER_FAILS -> verdict().isSafe() ? neverFails(text) : new Check.Vacuous();
      case COUNTEREXAMPLE_FAILS ->
          verdict() instanceof Finding.Failed unsafe ? replay(unsafe.run()) : new Check.Vacuous();
      case UNSAFE_IS_NOT_PROVED ->
          verdict() instanceof Finding.Failed
              ? notProved(text, setup.search(setup.backend(), Strategy.AUTO))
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
          observation().map(seen -> derivable(seen.denial())).orElseGet(Check.Vacuous::new);
      case TYPES_AGREE -> typesAgree(text);
      case STRATEGIES_AGREE -> strategiesAgree(text);
      case VARIANTS_AGREE -> agrees(text, setup.search(setup.backend(), Strategy.AUTO));
      case PRINTING_READS_BACK -> readsBack(text);
      case MANGLED_TEXT_IS_DIAGNOSED -> diagnosed(text);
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
      verdict = verify(specimen.text(), setup.search(setup.backend(), Strategy.AUTO), Set.of());
    }
    return verdict;
  }

  private Optional<Observation> observation() {
    if (observation.isEmpty()) {
      observation = Observation.of(specimen);
    }
    return observation;
  }

  private Finding verify(String text, SearchOptions search, Set<VerifyOptions.Flag> flags) {
    try {
      return Verifier.verify(
              compile(text), new VerifyOptions(search, flags), Deadline.after(setup.timeout()))
          .finding();
    } catch (Deadline.Expired late) {
      return new Finding.Open(Outcome.Reason.TIMEOUT, "out of time", "", Optional.empty());
    }
  }

  private static Program compile(String text) {
    return Compiler.compile(source(text), Optional.empty());
  }

  private Check neverFails(String text) {
    Failures failures = new Failures(compile(text));
    List<Function<Deadline, Optional<FailingRun>>> searches =
        List.of(deadline -> failures.explore(setup.backend(), deadline), failures::search);
    for (Function<Deadline, Optional<FailingRun>> search : searches) {
      Optional<FailingRun> failure = within(setup.timeout().dividedBy(20), search);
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
  private Check notProved(String failing, SearchOptions search) {
    return verify(failing, search, Set.of(VerifyOptions.Flag.PROOF_ONLY)).isSafe()
        ? new Check.Broken(
            "it fails, but "
                + search.backend().name()
                + " proves it by strategy "
                + search.strategy(),
            failing)
        : new Check.Held();
  }

  /**
   * Unfolding finds most derivations at once. Where it does not, the view must at least have no
   * proof.
   */
  private Check derivable(String failing) {
    for (Supplier<Optional<View>> supplier :
        Views.of(compile(failing), Deadline.after(GRACE)).suppliers()) {
      Optional<View> view = supplier.get().filter(made -> !hasDerivation(made));
      if (view.isPresent()
          && Portfolio.solve(
                  List.of(supplier),
                  new NoRefuter(),
                  setup.search(setup.backend(), Strategy.AUTO),
                  Deadline.after(setup.timeout()))
              instanceof Outcome.Proved<Void>) {
        return new Check.Broken(
            "it fails, but its view " + view.get().name() + " is proved", failing);
      }
    }
    return new Check.Held();
  }

  private boolean hasDerivation(View view) {
    return within(
            setup.timeout().dividedBy(4),
            deadline -> {
              try (Prover prover = setup.backend().prover(deadline)) {
                return Unfolding.search(
                    Elim.apply(view.program()), Map.of(), Guide.NONE, prover, deadline);
              }
            })
        .isPresent();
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

  private static Check typesAgree(String mutant) {
    Optional<Diagnostic> refusal = refusal(mutant);
    // OCaml does not read specifications, so it cannot object to a function that does not fit one.
    if (refusal.isPresent()
        && (refusal.get().kind() != Diagnostic.Kind.TYPE
            || refusal
                .get()
                .span()
                .source()
                .line(refusal.get().span().line())
                .startsWith("[@@@"))) {
      return new Check.Vacuous();
    }
    return Ocaml.accepts(mutant) == refusal.isEmpty()
        ? new Check.Held()
        : new Check.Broken(
            refusal
                .map(why -> "OCaml accepts it, but we say: " + why.message())
                .orElse("OCaml rejects it, but we accept it"),
            mutant);
  }

  private static Optional<Diagnostic> refusal(String text) {
    try {
      compile(text);
      return Optional.empty();
    } catch (BadInput bad) {
      return Optional.of(bad.diagnostic());
    }
  }

  private Check strategiesAgree(String text) {
    List<SearchOptions> others = new ArrayList<>();
    for (Backend backend : setup.backends()) {
      Stream.of(Strategy.values()).forEach(strategy -> others.add(setup.search(backend, strategy)));
    }
    SearchOptions other = others.get(1 + Math.floorMod(specimen.seed(), others.size() - 1));
    return verdict() instanceof Finding.Failed ? notProved(text, other) : agrees(text, other);
  }

  private Check agrees(String text, SearchOptions search) {
    if (verdict() instanceof Finding.Open) {
      return new Check.Vacuous();
    }
    Finding other = verify(text, search, Set.of());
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

  /**
   * Trees hold their places, so they are compared by how they print, and by what they compile to.
   */
  private static Check readsBack(String text) {
    String printed = Printer.print(Syntax.parse(source(text)));
    boolean same =
        Printer.print(Syntax.parse(source(printed))).equals(printed)
            && ProgramPrinter.print(compile(printed)).equals(ProgramPrinter.print(compile(text)));
    return same
        ? new Check.Held()
        : new Check.Broken("it does not read back from:\n" + printed, text);
  }

  private static Check diagnosed(String mangled) {
    Optional<Diagnostic> refusal = refusal(mangled);
    boolean clear =
        refusal.stream()
            .allMatch(
                why ->
                    !why.message().isBlank()
                        && why.span().source().name().equals(FILE)
                        && why.span().start() <= why.span().end()
                        && why.span().end() <= mangled.length());
    return clear
        ? new Check.Held()
        : new Check.Broken("the diagnostic has no cause, or no place in the file", mangled);
  }
}
