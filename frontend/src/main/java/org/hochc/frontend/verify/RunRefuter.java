package org.hochc.frontend.verify;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.portfolio.Refuter;
import org.hochc.core.portfolio.View;
import org.hochc.frontend.encode.Encoding;
import org.hochc.frontend.encode.Views;
import org.hochc.frontend.encode.evaluate.Runs;
import org.hochc.frontend.refute.Failures;
import org.hochc.frontend.refute.trial.FailingRun;

/**
 * Offers the portfolio the searches that run the program. What they find settles the question
 * either way: it is a failure, or that there is none among all the runs.
 */
final class RunRefuter implements Refuter<Finding> {
  private final Optional<Failures> failures;
  private final boolean searches;
  private final Views views;
  private final Backend backend;

  /** Without {@code failures}, it finds nothing; unless it {@code searches}, it only confirms. */
  RunRefuter(Optional<Failures> failures, boolean searches, Views views, Backend backend) {
    this.failures = failures;
    this.searches = searches;
    this.views = views;
    this.backend = backend;
  }

  @Override
  public List<Search<Finding>> searches() {
    return failures
        .filter(any -> searches)
        .map(
            f ->
                List.<Search<Finding>>of(
                    new Search<>("sampling", deadline -> settled(f, f.search(deadline))),
                    new Search<>(
                        "symbolic runs", deadline -> settled(f, f.explore(backend, deadline)))))
        .orElse(List.of());
  }

  /** What a search that has just ended shows, if anything. */
  static Optional<Finding> settled(Failures failures, Optional<FailingRun> found) {
    return found
        .<Finding>map(Finding.Failed::new)
        .or(
            () ->
                failures.allRuns().isPresent()
                    ? Optional.of(new Finding.Exhausted())
                    : Optional.empty());
  }

  @Override
  public Optional<Finding> confirm(View view, Map<Var, Term> inputs, Deadline deadline) {
    List<Runs.Call> calls = views.encodingOf(view).map(Encoding::calls).orElse(List.of());
    return failures.flatMap(
        f ->
            IntStream.range(0, calls.size())
                .boxed()
                .flatMap(
                    i -> f.confirm(i, Hints.of(calls.get(i), inputs), backend, deadline).stream())
                .findFirst()
                .map(Finding.Failed::new));
  }
}
