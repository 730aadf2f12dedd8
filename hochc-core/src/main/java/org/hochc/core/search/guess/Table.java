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

  private final Set<List<Term>> rows = new LinkedHashSet<>();

  void add(List<Term> values) {
    if (!overflowed()) {
      rows.add(values);
    }
  }

  boolean overflowed() {
    return rows.size() > MAX_ROWS;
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
