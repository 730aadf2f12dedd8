package org.hochc.frontend.search.driver;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.verdict.AssertionEvidence;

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

  private final AssertionEvidence evidence;
  private final Set<Span> proved = new HashSet<>();
  private final Set<Span> reached = new HashSet<>();
  private final Deque<Group> pending = new ArrayDeque<>();

  private Assertions(Inquiry inquiry, boolean searched, AssertionEvidence evidence) {
    this.evidence = evidence;
    this.searched = searched;
    this.inquiry = inquiry;
  }

  /** The places of the user's assertions in some code, in order. */
  static List<Span> in(Program program, List<Binding> code) {
    return AssertionEvidence.raisesIn(program, code, Expr.Cause.ASSERTION::equals);
  }

  /**
   * Adds to the evidence what can be found out by the deadline, and gives the places that no run of
   * the question reaches.
   *
   * @param whole what is known of the task; if nothing, trying all the places at once is no use
   */
  static Set<Span> check(
      Inquiry inquiry,
      List<Span> places,
      Finding whole,
      AssertionEvidence evidence,
      Deadline deadline) {
    Assertions check =
        new Assertions(
            inquiry,
            whole instanceof Finding.Open open && open.reason() == Outcome.Reason.NOT_TYPABLE,
            evidence);
    if (whole instanceof Finding.Open && places.size() <= LARGEST_GROUP) {
      check.split(new Group(places, false));
    } else {
      check.addAll(places, LARGEST_GROUP, places.size() > LARGEST_GROUP);
    }
    while (!check.pending.isEmpty() && !deadline.expired()) {
      check.tryNext(deadline);
    }
    evidence.addRunsOf(inquiry.question());
    return check.proved;
  }

  private void tryNext(Deadline deadline) {
    Group group = pending.pop();
    evidence.addRunsOf(inquiry.question());
    reached.addAll(evidence.failing());
    List<Span> open = group.places().stream().filter(place -> !reached.contains(place)).toList();
    if (open.isEmpty()) {
      return;
    }
    Duration equal = deadline.remaining().dividedBy(pending.size() + (open.size() > 1 ? 2 : 1));
    Deadline share = deadline.within(Collections.max(List.of(equal, LEAST_SHARE)));
    Inquiry focused =
        inquiry.about(inquiry.question().focusedOn(new LinkedHashSet<>(open), group.narrow()));
    // The runs of a large program have been tried already, and cost more than a small proof.
    Finding finding =
        group.narrow() || searched ? focused.search(share, Duration.ZERO) : focused.decide(share);
    if (finding.isSafe()) {
      finding.safe().ifPresent(evidence::add);
      proved.addAll(open);
    } else if (finding instanceof Finding.Failed failed) {
      evidence.add(failed.evidence());
      reached.add(failed.run().span());
      pending.push(new Group(open, group.narrow()));
    } else if (finding instanceof Finding.Unsupported) {
      pending.clear();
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
