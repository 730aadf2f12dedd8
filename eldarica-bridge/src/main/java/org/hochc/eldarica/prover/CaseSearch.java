package org.hochc.eldarica.prover;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Decides small formulas of linear integer arithmetic, within a budget of steps. Most questions are
 * so small that handing them to a solver costs many times more than this does.
 *
 * <p>The variables get values in order, each between the bounds that those before it leave. Where a
 * lower bound passes an upper one, the two inequalities are added so that the variable cancels, and
 * the search goes back to mend that sum. When all inequalities hold, it splits on a choice that the
 * values break.
 *
 * <p>It is sound because every inequality that it derives is a positive combination of two others,
 * and it refutes only by a negative constant in every case of a choice. Each inequality records the
 * splits that it rests on, so a refutation that does not rest on a split stands for all its cases.
 */
final class CaseSearch {
  private static final int BASE_STEPS = 20_000;
  private static final int STEPS_PER_COMPARISON = 400;

  /** Splits from this depth on share one bit, and so are taken to rest on each other. */
  private static final int DEEPEST = Long.SIZE - 1;

  /** Something that holds under the splits whose depths are the bits of {@code splits}. */
  private record Given<T>(T fact, long splits) {}

  private enum Progress {
    SATISFIED,
    REFUTED,
    STUCK
  }

  /** For each variable, the inequalities in which it is the last. */
  private final List<List<Given<Row>>> bounds = new ArrayList<>();

  /** The variables whose lists have grown, in order, for going back. */
  private final List<Integer> trail = new ArrayList<>();

  private final List<Given<Case.Choice>> choices = new ArrayList<>();
  private final long[] values;

  /** The variables before this one are within their bounds. */
  private int settled;

  /** The splits on which the last refutation rests. */
  private long blamed;

  private long stepsLeft;

  private CaseSearch(CaseWriter problem) {
    values = new long[problem.variableCount()];
    for (int i = 0; i < values.length; i++) {
      bounds.add(new ArrayList<>());
    }
    stepsLeft = BASE_STEPS + (long) STEPS_PER_COMPARISON * problem.comparisons();
  }

  /** Unknown if the formula is not linear, needs large numbers, or takes too many steps. */
  static Shortcut.Answer decide(Formula formula) {
    try {
      CaseWriter problem = new CaseWriter(formula);
      CaseSearch search = new CaseSearch(problem);
      return switch (search.enter(problem.whole(), 0, 0)) {
        case SATISFIED -> new Shortcut.Answer(Prover.Status.SAT, problem.model(search.values));
        case REFUTED -> new Shortcut.Answer(Prover.Status.UNSAT, Map.of());
        case STUCK -> Shortcut.Answer.UNKNOWN;
      };
    } catch (CaseWriter.NotLinear | ArithmeticException e) {
      return Shortcut.Answer.UNKNOWN;
    }
  }

  /** Assumes a case, and goes on until everything that is assumed holds, or cannot. */
  private Progress enter(Case assumed, long splits, int depth) {
    for (Row row : assumed.rows()) {
      if (!assume(row, splits)) {
        return Progress.REFUTED;
      }
    }
    for (Case.Choice choice : assumed.choices()) {
      choices.add(new Given<>(choice, splits));
    }
    Progress progress = Progress.SATISFIED;
    while (settled < values.length && progress == Progress.SATISFIED) {
      progress = stepsLeft < 0 ? Progress.STUCK : settle(settled);
    }
    Given<Case.Choice> broken = progress == Progress.SATISFIED ? brokenChoice() : null;
    return broken == null ? progress : stepsLeft < 0 ? Progress.STUCK : split(broken, depth);
  }

  private Progress split(Given<Case.Choice> choice, int depth) {
    long split = 1L << Math.min(depth, DEEPEST);
    long reasons = choice.splits();
    int rows = trail.size();
    int open = choices.size();
    for (Case one : choice.fact().cases) {
      Progress progress = enter(one, split, depth + 1);
      if (progress != Progress.REFUTED) {
        return progress;
      }
      while (trail.size() > rows) {
        List<Given<Row>> list = bounds.get(trail.remove(trail.size() - 1));
        list.remove(list.size() - 1);
      }
      choices.subList(open, choices.size()).clear();
      if ((blamed & split) == 0) {
        return Progress.REFUTED;
      }
      reasons |= depth > DEEPEST ? blamed : blamed & ~split;
    }
    choice.fact().failures++;
    blamed = reasons;
    return Progress.REFUTED;
  }

  private @Nullable Given<Case.Choice> brokenChoice() {
    Given<Case.Choice> best = null;
    stepsLeft -= choices.size();
    for (int i = choices.size() - 1; i >= 0; i--) {
      Case.Choice choice = choices.get(i).fact();
      if ((best == null || choice.failures > best.fact().failures) && !choice.holdsAt(values)) {
        best = choices.get(i);
      }
    }
    return best;
  }

  /** False if the inequality is false by itself. */
  private boolean assume(Row row, long splits) {
    if (row.isConstant()) {
      blamed = splits;
      return row.constant() >= 0;
    }
    bounds.get(row.last()).add(new Given<>(row, splits));
    trail.add(row.last());
    if (row.at(values) < 0) {
      settled = Math.min(settled, row.last());
    }
    return true;
  }

  /** Moves a variable within its bounds, or derives why those before it leave it no room. */
  private Progress settle(int variable) {
    Given<Row> lower = null;
    Given<Row> upper = null;
    long least = Long.MIN_VALUE;
    long most = Long.MAX_VALUE;
    List<Given<Row>> own = bounds.get(variable);
    stepsLeft -= 1 + own.size();
    for (int i = 0; i < own.size(); i++) {
      Row row = own.get(i).fact();
      long room = Math.floorDiv(row.restAt(values), Math.absExact(row.lastFactor()));
      if (row.lastFactor() > 0 && Math.negateExact(room) > least) {
        lower = own.get(i);
        least = -room;
      } else if (row.lastFactor() < 0 && room < most) {
        upper = own.get(i);
        most = room;
      }
    }
    if (lower == null || upper == null || least <= most) {
      values[variable] = Math.max(least, Math.min(most, values[variable]));
      settled++;
      return Progress.SATISFIED;
    }
    Row sum =
        Row.combine(
                -upper.fact().lastFactor(), lower.fact(), lower.fact().lastFactor(), upper.fact())
            .tightened();
    if (sum.at(values) >= 0) {
      // There is room for a fraction, but for no integer.
      return Progress.STUCK;
    }
    return assume(sum, lower.splits() | upper.splits()) ? Progress.SATISFIED : Progress.REFUTED;
  }
}
