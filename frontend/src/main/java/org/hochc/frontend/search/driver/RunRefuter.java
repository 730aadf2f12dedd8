package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.logic.View;
import org.hochc.core.portfolio.Refuter;
import org.hochc.frontend.search.counterexample.Failures;
import org.hochc.frontend.trusted.encode.Encoding;
import org.hochc.frontend.trusted.encode.evaluate.EncodedRuns;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Safe;
import org.hochc.frontend.trusted.verdict.Unsafe;

/**
 * Offers the portfolio the searches that run the program. What they find settles the question
 * either way: it is a failure, or that there is none among all the runs.
 */
final class RunRefuter implements Refuter<Finding> {
  private final Question question;
  private final Optional<Failures> failures;
  private final Duration searching;
  private final Views views;
  private final Backend backend;

  /**
   * Without {@code failures}, it finds nothing; once it has been {@code searching} so long, it only
   * confirms.
   */
  RunRefuter(
      Question question,
      Optional<Failures> failures,
      Duration searching,
      Views views,
      Backend backend) {
    this.question = question;
    this.failures = failures;
    this.searching = searching;
    this.views = views;
    this.backend = backend;
  }

  @Override
  public List<Search<Finding>> searches() {
    return failures
        .filter(any -> !searching.isZero())
        .map(
            f ->
                List.<Search<Finding>>of(
                    limited("sampling", f, f::search),
                    limited("symbolic runs", f, deadline -> f.explore(backend, deadline))))
        .orElse(List.of());
  }

  private Search<Finding> limited(
      String name, Failures runs, Function<Deadline, Optional<Unsafe>> search) {
    return new Search<>(
        name,
        deadline -> {
          try {
            return settled(question, runs, search.apply(deadline.within(searching)));
          } catch (Deadline.Expired late) {
            deadline.check();
            return Optional.empty();
          }
        });
  }

  /** What a search that has just ended shows, if anything. */
  static Optional<Finding> settled(Question question, Failures failures, Optional<Unsafe> found) {
    return found
        .<Finding>map(Finding.Failed::new)
        .or(
            () ->
                failures
                    .allRuns()
                    .map(
                        all ->
                            Safe.byAllRuns(question, all)
                                .<Finding>map(Finding.Evident::new)
                                .orElseGet(() -> Finding.Unsupported.of(question))));
  }

  @Override
  public boolean needsInputs() {
    return failures.isPresent();
  }

  @Override
  public Optional<Finding> confirm(View view, Map<Var, Term> inputs, Deadline deadline) {
    List<EncodedRuns.Call> calls = views.encodingOf(view).map(Encoding::calls).orElse(List.of());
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
