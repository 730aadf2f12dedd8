package org.hochc.core.portfolio;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.View;
import org.hochc.core.search.infer.Inference;
import org.hochc.core.trusted.transform.Transformation;
import org.hochc.core.trusted.transform.Transformed;

/** Runs searches for a proof and for a counterexample until one of them has a checked answer. */
public final class Portfolio {
  private static final Duration LEAST_TURN = Duration.ofMillis(25);

  /** A turn is about what the first search needs, so it grows with the program. */
  private static final Duration TURN_PER_GOAL = Duration.ofNanos(60_000);

  /** The first search of a process also loads classes, so its turns are longer. */
  private static final int COLD_FACTOR = 5;

  private static final AtomicBoolean WARM = new AtomicBoolean();

  /** The position of the searches for a counterexample, which never end by themselves. */
  private static final int REFUTER_PLACE = 14;

  private Portfolio() {}

  /**
   * Searches until the deadline, and returns by then even if a solver does not. Later views are
   * built only if the earlier ones do not answer quickly.
   */
  public static <W> Outcome<W> solve(
      List<Supplier<Optional<View>>> views,
      Refuter<W> refuter,
      SearchOptions options,
      Deadline deadline) {
    Deadline whole = deadline.child();
    List<Job<W>> jobs = new ArrayList<>();
    List<ViewSearch<W>> searches = new ArrayList<>();
    for (Supplier<Optional<View>> view : views) {
      searches.add(new ViewSearch<>(searches, new Stages(view, whole), refuter, options));
    }
    searches.stream().limit(1).forEach(first -> jobs.add(first.survey()));
    if (options.strategy() != Strategy.PAPER) {
      refuter.searches().forEach(search -> jobs.add(new Refutation<>(search, REFUTER_PLACE)));
    }
    Duration least = LEAST_TURN.multipliedBy(WARM.getAndSet(true) ? 1 : COLD_FACTOR);
    Scheduler<W> scheduler =
        new Scheduler<>(jobs, options.cores(), () -> turn(least, searches), options.log(), whole);
    try {
      return scheduler
          .run()
          .orElseGet(
              () ->
                  reason(
                      scheduler.failures(),
                      deadline.expired() && !searches.stream().allMatch(ViewSearch::hopeless)));
    } finally {
      whole.cancel();
    }
  }

  /** The first-order clauses that stand for a strategy, before they are simplified. */
  public static HornSystem firstOrder(LogicProgram program, Strategy strategy, Deadline deadline) {
    Recipe recipe = Recipes.representative(strategy);
    Transformed problem = Transformed.of(program);
    for (Transformation step : recipe.steps()) {
      problem = problem.then(step);
    }
    return Inference.infer(problem, recipe.rules(), deadline).clauses();
  }

  private static <W> Duration turn(Duration least, List<ViewSearch<W>> searches) {
    int size = searches.stream().mapToInt(ViewSearch::size).filter(s -> s > 0).min().orElse(0);
    return least.plus(TURN_PER_GOAL.multipliedBy(size));
  }

  /** The failure that tells the user most. */
  private static <W> Outcome<W> reason(List<Outcome.Open<W>> failures, boolean outOfTime) {
    List<Outcome.Open<W>> reasons = new ArrayList<>(failures);
    if (outOfTime) {
      reasons.add(new Outcome.Open<>(Outcome.Reason.TIMEOUT, "out of time"));
    }
    return reasons.stream()
        .min(Comparator.comparing(Outcome.Open::reason))
        .orElse(new Outcome.Open<>(Outcome.Reason.NOT_TYPABLE, "not typable"));
  }
}
