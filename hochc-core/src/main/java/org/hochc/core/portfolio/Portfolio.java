package org.hochc.core.portfolio;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.core.backend.Deadline;
import org.hochc.core.guards.Elim;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.infer.Inference;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.transform.Transformation;
import org.hochc.core.transform.Transformed;

/** Runs searches for a proof and for a witness until one of them has a checked answer. */
public final class Portfolio {
  private static final Duration VIEW_DELAY = Duration.ofMillis(150);
  private static final int LATER_VIEW_WEIGHT = 2;
  private static final double REFUTER_SHARE = 0.5;
  private static final Duration REFUTER_DELAY = Duration.ofMillis(100);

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
    List<ViewSearch<W>> searches =
        views.stream().map(view -> new ViewSearch<>(view, refuter, options, whole)).toList();
    for (int i = 0; i < searches.size(); i++) {
      for (Recipe recipe : Recipes.of(options.strategy(), options.without())) {
        jobs.add(
            searches
                .get(i)
                .job(
                    i == 0 ? "" : "view " + (i + 1) + ", ",
                    recipe,
                    recipe.delay().plus(VIEW_DELAY.multipliedBy(i)),
                    recipe.share() / (1 + LATER_VIEW_WEIGHT * i)));
      }
    }
    if (options.strategy() != Strategy.PAPER) {
      refuter.searches().forEach(search -> jobs.add(job(search)));
    }
    Scheduler<W> scheduler = new Scheduler<>(jobs, options.cores(), options.log(), whole);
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
    Transformed problem = Transformed.of(Elim.apply(program));
    for (Transformation step : recipe.steps()) {
      problem = problem.then(step);
    }
    return Inference.infer(problem, recipe.rules(), deadline).clauses();
  }

  private static <W> Job<W> job(Refuter.Search<W> search) {
    return new Job<>(
        search.name(),
        REFUTER_DELAY,
        () -> REFUTER_SHARE,
        () -> true,
        deadline ->
            search
                .run()
                .apply(deadline)
                .<Job.Result<W>>map(witness -> new Job.Finished<>(new Outcome.Refuted<>(witness)))
                .orElse(new Job.Fruitless<>("nothing found")));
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
