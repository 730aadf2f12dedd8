package org.hochc.core.search.guess;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** The guess that an unknown holds of just the tuples seen so far, while they are few. */
final class Table {
  private static final int MAX_ROWS = 200;

  /** Samples find most tuples of a small relation, so one that keeps growing is not small. */
  private static final int MAX_MISSED = 8;

  private final Set<List<Term>> rows = new LinkedHashSet<>();
  private int missed;

  void add(List<Term> values, boolean counterexample) {
    missed += counterexample ? 1 : 0;
    if (!overflowed()) {
      rows.add(values);
    }
  }

  boolean overflowed() {
    return rows.size() > MAX_ROWS || missed > MAX_MISSED;
  }

  Formula formula(List<Var> parameters) {
    return Formula.or(
        rows.stream()
            .map(
                row ->
                    Formula.and(
                        IntStream.range(0, row.size())
                            .mapToObj(i -> Formula.equal(parameters.get(i), row.get(i)))
                            .toList()))
            .toList());
  }
}
