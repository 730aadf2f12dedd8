package org.hochc.frontend.verify;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.source.Span;
import org.hochc.frontend.encode.Views;
import org.hochc.frontend.flow.Walks;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.refute.Failures;

/** Finds out about each assertion of a program that is not proved as a whole. */
final class Assertions {
  /** Less time than this proves nothing, so where time is short the first assertions have it. */
  private static final Duration LEAST_SHARE = Duration.ofMillis(250);

  private final Views views;
  private final Optional<Failures> failures;
  private final SearchOptions search;

  Assertions(Views views, Optional<Failures> failures, SearchOptions search) {
    this.views = views;
    this.failures = failures;
    this.search = search;
  }

  /** The places of the user's assertions, in order. */
  static List<Span> in(Program program) {
    Set<Span> places = new TreeSet<>(Comparator.comparingInt(Span::start));
    Walks.visit(
        Walks.topLevel(program),
        expr -> {
          if (expr instanceof Expr.Raise raise
              && raise.cause() == Expr.Cause.ASSERTION
              && !program.inLibrary(raise.span())) {
            places.add(raise.span());
          }
        });
    return List.copyOf(places);
  }

  /** Each assertion has an equal share of the time that is left, but for one known to fail. */
  Map<Span, Finding> check(List<Span> places, Finding whole, Deadline deadline) {
    Map<Span, Finding> assertions = new LinkedHashMap<>();
    for (Span place : places) {
      Duration equal = deadline.remaining().dividedBy(places.size() - assertions.size());
      Deadline share = deadline.within(Collections.max(List.of(equal, LEAST_SHARE)));
      assertions.put(
          place,
          whole instanceof Finding.Failed failed && failed.run().span().equals(place)
              ? whole
              : status(place, share));
    }
    return assertions;
  }

  private Finding status(Span place, Deadline deadline) {
    try {
      deadline.check();
      Optional<Failures> aimed = failures.map(all -> all.aimedAt(place));
      Optional<Finding> sampled = aimed.flatMap(f -> RunRefuter.settled(f, f.sample(deadline)));
      if (sampled.isPresent()) {
        return sampled.get();
      }
      Views focused = views.focusedOn(place);
      Outcome<Finding> outcome =
          Portfolio.solve(
              focused.suppliers(),
              new RunRefuter(aimed, focused, search.backend()),
              search,
              deadline);
      if (outcome instanceof Outcome.Refuted<Finding> settled) {
        return settled.witness();
      }
      return outcome instanceof Outcome.Proved<Finding> proved
          ? new Finding.Proved(proved.view(), proved.certificate())
          : Finding.Open.OUT_OF_TIME;
    } catch (Deadline.Expired e) {
      return Finding.Open.OUT_OF_TIME;
    }
  }
}
