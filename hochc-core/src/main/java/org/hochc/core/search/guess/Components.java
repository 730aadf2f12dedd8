package org.hochc.core.search.guess;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;

/** The strongly connected components of the unknowns, by Tarjan's algorithm. */
final class Components {
  private final Map<Unknown, List<Unknown>> premises = new HashMap<>();
  private final Map<Unknown, Integer> entered = new HashMap<>();
  private final Map<Unknown, Integer> ranks = new HashMap<>();
  private final Deque<Unknown> open = new ArrayDeque<>();

  Components(HornSystem system) {
    for (HornClause clause : system.clauses()) {
      clause
          .head()
          .ifPresent(
              head ->
                  clause.body().stream()
                      .map(Atom::unknown)
                      .forEach(premisesOf(head.unknown())::add));
    }
    system.unknowns().forEach(this::visit);
  }

  /** The same within a group, and higher than that of each other group that it is derived from. */
  int rank(Unknown unknown) {
    return ranks.getOrDefault(unknown, 0);
  }

  private List<Unknown> premisesOf(Unknown unknown) {
    return premises.computeIfAbsent(unknown, u -> new ArrayList<>());
  }

  /** When the oldest open unknown that this one leads to was entered. */
  private int visit(Unknown unknown) {
    if (ranks.containsKey(unknown)) {
      return Integer.MAX_VALUE;
    }
    int time = entered.size();
    Integer earlier = entered.putIfAbsent(unknown, time);
    if (earlier != null) {
      return earlier;
    }
    open.push(unknown);
    int oldest = time;
    for (Unknown premise : premisesOf(unknown)) {
      oldest = Math.min(oldest, visit(premise));
    }
    if (oldest == time) {
      int rank = ranks.size();
      while (!ranks.containsKey(unknown)) {
        ranks.put(open.pop(), rank);
      }
    }
    return oldest;
  }
}
