package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Walks;

/**
 * Finds out about the assertions of a task that is not proved as a whole. They are tried in groups,
 * and a group that is neither proved nor refuted is split.
 */
final class Assertions {
  /** With more assertions than this, each group is tried on just the code that bears on it. */
  static final int LARGEST_GROUP = 64;

  /** Less time than this proves nothing, so where time is short the first groups have it. */
  private static final Duration LEAST_SHARE = Duration.ofMillis(500);

  private static final int SMALLEST_SPLIT = 8;

  private record Group(List<Span> places, boolean narrow) {}

  private final Inquiry inquiry;

  /** Whether the long searches for a failure have been made on the whole, to their end. */
  private final boolean searched;

  private final Set<Span> proved = new HashSet<>();
  private final Set<Span> failing = new HashSet<>();
  private final Deque<Group> pending = new ArrayDeque<>();

  private Assertions(Inquiry inquiry, boolean searched) {
    this.searched = searched;
    this.inquiry = inquiry;
  }

  /** The places of the user's raises in some code that pass a test, in order. */
  static List<Span> placesIn(Program program, List<Binding> code, Predicate<Expr.Cause> test) {
    Set<Span> places = new LinkedHashSet<>();
    Walks.visit(
        new Expr.Block(code, Constant.UNIT),
        expr -> {
          if (expr instanceof Expr.Raise raise
              && test.test(raise.cause())
              && !program.inLibrary(raise.span())) {
            places.add(raise.span());
          }
        });
    return List.copyOf(places);
  }

  static List<Span> in(Program program, List<Binding> code) {
    return placesIn(program, code, Expr.Cause.ASSERTION::equals);
  }

  /**
   * What can be found out by the deadline.
   *
   * @param whole what is known of the task; if nothing, trying all the places at once is no use
   */
  static Statuses check(Inquiry inquiry, List<Span> places, Finding whole, Deadline deadline) {
    Assertions check =
        new Assertions(
            inquiry,
            whole instanceof Finding.Open open && open.reason() == Outcome.Reason.NOT_TYPABLE);
    if (whole instanceof Finding.Failed failed
        && failed.run().raised().origin().cause() == Expr.Cause.ASSERTION) {
      check.failing.add(failed.run().span());
    }
    if (whole instanceof Finding.Open && places.size() <= LARGEST_GROUP) {
      check.split(new Group(places, false));
    } else {
      check.addAll(places, LARGEST_GROUP, places.size() > LARGEST_GROUP);
    }
    while (!check.pending.isEmpty() && !deadline.expired()) {
      check.tryNext(deadline);
    }
    check.failing.addAll(inquiry.observations().falseAssertions());
    return new Statuses(check.proved, check.failing, Set.of());
  }

  private void tryNext(Deadline deadline) {
    Group group = pending.pop();
    failing.addAll(inquiry.observations().falseAssertions());
    List<Span> open = group.places().stream().filter(place -> !failing.contains(place)).toList();
    if (open.isEmpty()) {
      return;
    }
    Duration equal = deadline.remaining().dividedBy(pending.size() + (open.size() > 1 ? 2 : 1));
    Deadline share = deadline.within(Collections.max(List.of(equal, LEAST_SHARE)));
    Inquiry focused = inquiry.focusedOn(new LinkedHashSet<>(open), group.narrow());
    // The runs of a large program have been tried already, and cost more than a small proof.
    Finding finding =
        group.narrow() || searched ? focused.search(share, Duration.ZERO) : focused.decide(share);
    if (finding.isSafe()) {
      proved.addAll(open);
    } else if (finding instanceof Finding.Failed failed) {
      failing.add(failed.run().span());
      pending.push(new Group(open, group.narrow()));
    } else if (open.size() > 1) {
      split(new Group(open, group.narrow()));
    } else if (group.narrow()) {
      pending.add(new Group(open, false));
    }
  }

  private void split(Group group) {
    int size = group.places().size();
    addAll(group.places(), size <= SMALLEST_SPLIT ? 1 : (size + 3) / 4, group.narrow());
  }

  private void addAll(List<Span> places, int size, boolean narrow) {
    for (int from = 0; from < places.size(); from += size) {
      pending.add(new Group(places.subList(from, Math.min(places.size(), from + size)), narrow));
    }
  }
}
