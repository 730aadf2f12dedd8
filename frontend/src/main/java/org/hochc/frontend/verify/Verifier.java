package org.hochc.frontend.verify;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.source.Span;
import org.hochc.frontend.encode.Views;
import org.hochc.frontend.explain.Explainer;
import org.hochc.frontend.ir.Binding;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.refute.Failures;
import org.hochc.frontend.verify.VerifyOptions.Flag;
import org.jspecify.annotations.Nullable;

/** Verifies an OCaml program: compiles it, runs it on small inputs, and searches for a proof. */
public final class Verifier {
  /** The time for finding types once running the program has shown it safe. */
  private static final Duration TIME_FOR_TYPES = Duration.ofMillis(500);

  /** The part of the time that is kept for the assertions of a program that is not proved. */
  private static final int ASSERTIONS_SHARE = 5;

  /**
   * The time for the other assertions once a failure is known, which the user is waiting to see.
   */
  private static final Duration TIME_AFTER_FAILURE = Duration.ofSeconds(3);

  private final Program program;
  private final VerifyOptions options;
  private final Deadline deadline;
  private final Optional<Failures> failures;
  private @Nullable Views views;

  private Verifier(Program program, VerifyOptions options, Deadline deadline) {
    this.program = program;
    this.options = options;
    this.deadline = deadline;
    failures = options.has(Flag.PROOF_ONLY) ? Optional.empty() : Optional.of(new Failures(program));
  }

  /** What can be found out by the deadline. */
  public static Verification verify(Program program, VerifyOptions options, Deadline deadline) {
    Verifier verifier = new Verifier(program, options, deadline);
    try {
      return verifier.decide();
    } catch (Deadline.Expired e) {
      return new Verification(Finding.Open.OUT_OF_TIME, Map.of(), Map.of());
    }
  }

  /** The higher-order clauses of a program's first view. */
  public static LogicProgram clauses(Program program, Deadline deadline) {
    return Views.of(program, deadline).first().view().program();
  }

  private Views views() {
    if (views == null) {
      views = Views.of(program, deadline);
    }
    return views;
  }

  private Verification decide() {
    List<Span> assertions = options.has(Flag.EACH_ASSERTION) ? Assertions.in(program) : List.of();
    Optional<Finding> finding = failures.flatMap(f -> RunRefuter.settled(f, f.sample(deadline)));
    if (finding.isEmpty()) {
      Duration kept =
          assertions.size() > 1 ? deadline.remaining().dividedBy(ASSERTIONS_SHARE) : Duration.ZERO;
      Outcome<Finding> outcome =
          search(failures, deadline.within(deadline.remaining().minus(kept)));
      if (outcome instanceof Outcome.Proved<Finding> proved) {
        return typed(proved);
      }
      if (outcome instanceof Outcome.Open<Finding> open) {
        return withStatuses(unknown(open), assertions);
      }
      finding = Optional.of(((Outcome.Refuted<Finding>) outcome).witness());
    }
    return finding.get().isSafe() ? exhausted() : withStatuses(finding.get(), assertions);
  }

  private Outcome<Finding> search(Optional<Failures> runs, Deadline limit) {
    return Portfolio.solve(
        views().suppliers(),
        new RunRefuter(runs, views(), options.search().backend()),
        options.search(),
        limit);
  }

  private Verification typed(Outcome.Proved<Finding> proof) {
    return new Verification(
        new Finding.Proved(proof.view(), proof.certificate()),
        Explainer.types(
            program, views().first(), views().encodingOf(proof.view()), proof.certificate()),
        Map.of());
  }

  /** The verdict once every run has been made. Recursive functions are worth a search for types. */
  private Verification exhausted() {
    boolean wanted = options.has(Flag.CERTIFICATE);
    Map<String, String> types = Map.of();
    try {
      types = Explainer.types(program, views().first());
      if ((wanted || definesRecursion())
          && search(Optional.empty(), wanted ? deadline : deadline.within(TIME_FOR_TYPES))
              instanceof Outcome.Proved<Finding> proved) {
        return typed(proved);
      }
    } catch (Deadline.Expired e) {
      // The runs are a proof by themselves.
    }
    return new Verification(new Finding.Exhausted(), types, Map.of());
  }

  private boolean definesRecursion() {
    return program.bindings().stream()
        .flatMap(
            binding -> binding instanceof Binding.Rec rec ? rec.members().stream() : Stream.empty())
        .anyMatch(member -> !program.inLibrary(member.lambda().span()));
  }

  private Verification withStatuses(Finding whole, List<Span> places) {
    if (places.isEmpty()
        || (whole instanceof Finding.Failed failed
            && places.equals(List.of(failed.run().span())))) {
      return new Verification(
          whole, Map.of(), places.isEmpty() ? Map.of() : Map.of(places.get(0), whole));
    }
    try {
      Deadline limit =
          whole instanceof Finding.Failed ? deadline.within(TIME_AFTER_FAILURE) : deadline;
      return new Verification(
          whole,
          Map.of(),
          new Assertions(views(), failures, options.search()).check(places, whole, limit));
    } catch (Deadline.Expired e) {
      return new Verification(whole, Map.of(), Map.of());
    }
  }

  private Finding unknown(Outcome.Open<Finding> open) {
    String reason =
        open.reason() == Outcome.Reason.NOT_TYPABLE
            ? "not typable: no refinement types prove it, and no failing input was found"
            : open.detail();
    Optional<String> doubt = failures.flatMap(Failures::doubt);
    return new Finding.Open(
        open.reason(),
        reason + doubt.map(text -> "; " + text).orElse(""),
        advice(open.reason()),
        Optional.empty());
  }

  private String advice(Outcome.Reason reason) {
    if (options.search().strategy() != Strategy.AUTO) {
      return "use the default strategy, which proves more";
    }
    return switch (reason) {
      case TIMEOUT -> "allow more time, or check a smaller part by making it the entry";
      case NOT_TYPABLE ->
          "state the assertion over integers, lengths or single elements; floats, the characters of"
              + " strings and the order of elements are not tracked";
      case SOLVER_GAVE_UP -> "avoid products and quotients of two variables, or try another solver";
      case OUT_OF_MEMORY ->
          "give Java a larger heap, or check a smaller part by making it the entry";
      case OUT_OF_STACK -> "split deeply nested code into functions";
    };
  }
}
