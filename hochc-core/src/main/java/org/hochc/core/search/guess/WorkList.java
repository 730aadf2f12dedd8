package org.hochc.core.search.guess;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;

/**
 * The work list of clauses, by index, that the guesses have not been checked against. A clause
 * comes after those that define its body, and within a recursion a clause that keeps holding is
 * left until last.
 */
final class WorkList {
  private final List<HornClause> clauses;
  private final Map<Unknown, List<Integer>> users = new HashMap<>();
  private final Map<Unknown, List<Integer>> definitions = new HashMap<>();
  private final NavigableSet<Integer> definite;
  private final NavigableSet<Integer> queries = new TreeSet<>();
  private final BitSet broken = new BitSet();

  /** For each clause, how often in a row it held at the first check. */
  private final int[] streaks;

  WorkList(HornSystem system) {
    clauses = system.clauses();
    streaks = new int[clauses.size()];
    Components components = new Components(system);
    int[] ranks =
        clauses.stream()
            .mapToInt(
                clause -> clause.head().map(head -> components.rank(head.unknown())).orElse(0))
            .toArray();
    definite =
        new TreeSet<>(
            Comparator.<Integer>comparingInt(i -> ranks[i])
                .thenComparingInt(i -> streaks[i])
                .thenComparingInt(i -> i));
    for (int i = 0; i < clauses.size(); i++) {
      pendingLike(i).add(i);
      for (Atom head : clauses.get(i).head().stream().toList()) {
        definitions.computeIfAbsent(head.unknown(), u -> new ArrayList<>()).add(i);
      }
      for (Atom atom : clauses.get(i).body()) {
        users.computeIfAbsent(atom.unknown(), u -> new ArrayList<>()).add(i);
      }
    }
  }

  Optional<Integer> nextDefinite() {
    return definite.isEmpty() ? Optional.empty() : Optional.of(definite.first());
  }

  Optional<Integer> nextQuery() {
    return queries.isEmpty() ? Optional.empty() : Optional.of(queries.first());
  }

  List<Integer> queries() {
    return List.copyOf(queries);
  }

  void held(int clause) {
    pendingLike(clause).remove(clause);
    streaks[clause] += broken.get(clause) ? 0 : 1;
    broken.clear(clause);
  }

  void broke(int clause) {
    pendingLike(clause).remove(clause);
    streaks[clause] = 0;
    broken.set(clause);
    pendingLike(clause).add(clause);
  }

  /** The clauses that assume an unknown must be checked again when its guess has got weaker. */
  void weakened(Unknown unknown) {
    users(unknown).forEach(clause -> pendingLike(clause).add(clause));
  }

  /** The clauses that define an unknown must be checked again when its guess has got stronger. */
  void strengthened(Unknown unknown) {
    definite.addAll(definitions.getOrDefault(unknown, List.of()));
  }

  List<Integer> users(Unknown unknown) {
    return users.getOrDefault(unknown, List.of());
  }

  private NavigableSet<Integer> pendingLike(int clause) {
    return clauses.get(clause).head().isPresent() ? definite : queries;
  }
}
