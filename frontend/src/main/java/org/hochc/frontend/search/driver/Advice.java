package org.hochc.frontend.search.driver;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.hochc.frontend.trusted.run.caller.Observations;

/**
 * Says of a question that is open what was not proved, what was tried, and what is likely to help.
 */
record Advice(Program program, List<Binding> code, Strategy strategy) {
  private static final int MOST_NAMED = 3;

  /**
   * The {@code suspects} are the places of the raises that were not shown to be out of reach, and
   * {@code subject} is the place to name if there is no better one.
   */
  Finding.Open on(Finding.Open open, List<Span> suspects, Span subject, Observations observations) {
    Optional<Imprecision> lost =
        Imprecision.behind(program, code, Set.copyOf(suspects))
            .filter(any -> isAboutTheProof(open.reason()));
    StringJoiner explanation = new StringJoiner("; ");
    explanation.add(
        open.reason() == Outcome.Reason.NOT_TYPABLE
            ? "the facts that hochc can state about the functions are not enough for a proof"
            : open.explanation());
    if (!suspects.isEmpty()) {
      explanation.add(unproved(suspects));
    }
    lost.ifPresent(
        where ->
            explanation.add(
                "that depends on " + where.kind().words + ", at " + line(where.place())));
    if (observations.runs() > 0) {
      explanation.add(
          observations.runs() == 1
              ? "no failure in one run"
              : String.format(Locale.ROOT, "no failure in %,d runs", observations.runs()));
    }
    observations.doubt().ifPresent(explanation::add);
    return new Finding.Open(
        open.reason(),
        explanation.toString(),
        advice(open.reason(), lost),
        lost.map(Imprecision::place)
            .or(() -> suspects.stream().findFirst())
            .or(() -> Optional.of(subject)));
  }

  /** For a run that fails, but leaves out statements of the top level. */
  Finding.Open unlessStopped(FailingRun run) {
    return new Finding.Open(
        Outcome.Reason.TIMEOUT,
        run.call().orElse("a call")
            + " raises "
            + run.exception()
            + " at "
            + line(run.span())
            + " if the top level returns, which no run has done",
        "allow more time, or move the work of the top level into a function",
        Optional.of(run.span()));
  }

  private static boolean isAboutTheProof(Outcome.Reason reason) {
    return reason != Outcome.Reason.OUT_OF_MEMORY && reason != Outcome.Reason.OUT_OF_STACK;
  }

  private String unproved(List<Span> suspects) {
    boolean assertions = Set.copyOf(program.assertions()).containsAll(suspects);
    List<String> lines = suspects.stream().map(this::line).distinct().toList();
    String where =
        String.join(", ", lines.subList(0, Math.min(MOST_NAMED, lines.size())))
            + (lines.size() > MOST_NAMED ? " and " + (lines.size() - MOST_NAMED) + " more" : "");
    boolean claims =
        program.specifications().stream().anyMatch(claim -> suspects.contains(claim.span()));
    if (assertions || claims) {
      String what = claims ? "the specification" : "the assertion";
      return suspects.size() == 1
          ? what + " at " + where + " is not proved"
          : what + "s at " + where + " are not " + (claims ? "all " : "") + "proved";
    }
    return "a failure at " + where + " is not ruled out";
  }

  private String line(Span place) {
    return "line "
        + place.line()
        + (place.source().equals(program.source()) ? "" : " of " + place.source().name());
  }

  private String advice(Outcome.Reason reason, Optional<Imprecision> lost) {
    if (strategy != Strategy.AUTO) {
      return "use the default strategy, which proves more";
    }

    return lost.map(where -> where.kind().advice).orElseGet(() -> advice(reason));
  }

  private static String advice(Outcome.Reason reason) {
    return switch (reason) {
      case TIMEOUT ->
          "allow more time with --timeout, or assert the facts that the proof needs in smaller steps";
      case NOT_TYPABLE ->
          "write the fact that is needed as a recursive predicate on the data and assert it, so that the proof can use it; more time will not help";
      case SOLVER_GAVE_UP -> "try another solver with --solver";
      case OUT_OF_MEMORY -> "allow more memory, as with HOCHC_HEAP=4g";
      case OUT_OF_STACK -> "split deeply nested code into functions";
    };
  }
}
