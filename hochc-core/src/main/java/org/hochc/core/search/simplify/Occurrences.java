package org.hochc.core.search.simplify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.Unknown;

/** Where the unknowns occur in a list of clauses, by the clauses' positions. */
final class Occurrences {
  private final Map<Unknown, List<Integer>> definitions = new HashMap<>();
  private final Map<Unknown, List<Integer>> uses = new HashMap<>();
  private final List<Integer> queries = new ArrayList<>();

  Occurrences(List<HornClause> clauses) {
    for (int i = 0; i < clauses.size(); i++) {
      HornClause clause = clauses.get(i);
      clause
          .head()
          .map(head -> definitions.computeIfAbsent(head.unknown(), u -> new ArrayList<>()))
          .orElse(queries)
          .add(i);
      for (Atom atom : clause.body()) {
        uses.computeIfAbsent(atom.unknown(), u -> new ArrayList<>()).add(i);
      }
    }
  }

  List<Integer> definitions(Unknown unknown) {
    return definitions.getOrDefault(unknown, List.of());
  }

  /** A clause is listed once for each of its body's atoms of the unknown. */
  List<Integer> uses(Unknown unknown) {
    return uses.getOrDefault(unknown, List.of());
  }

  List<Integer> queries() {
    return queries;
  }

  /** Visits every clause, and then again those that a visit asks for, until none is asked for. */
  static void saturate(int clauses, Deadline deadline, Function<Integer, List<Integer>> visit) {
    Set<Integer> pending = new LinkedHashSet<>(IntStream.range(0, clauses).boxed().toList());
    while (!pending.isEmpty()) {
      deadline.check();
      Integer next = pending.iterator().next();
      pending.remove(next);
      pending.addAll(visit.apply(next));
    }
  }
}
