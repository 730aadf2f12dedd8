package org.hochc.core.search.guess;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.logic.Term;

/** The known tuples of one unknown, which can be looked up by any of their values. */
final class FactIndex {
  private record Column(int position, Term value) {}

  private final Set<List<Term>> all = new LinkedHashSet<>();
  private final Map<Column, List<List<Term>>> byColumn = new HashMap<>();

  /** Adds a tuple, and tells whether it is new. */
  boolean add(List<Term> tuple) {
    if (!all.add(tuple)) {
      return false;
    }
    for (int i = 0; i < tuple.size(); i++) {
      byColumn.computeIfAbsent(new Column(i, tuple.get(i)), column -> new ArrayList<>()).add(tuple);
    }
    return true;
  }

  /** A new list of the tuples that have the values that are given, oldest first. */
  List<List<Term>> matching(List<Optional<Term>> given) {
    Collection<List<Term>> fewest = all;
    for (int i = 0; i < given.size(); i++) {
      if (given.get(i).isPresent()) {
        List<List<Term>> some = byColumn.getOrDefault(new Column(i, given.get(i).get()), List.of());
        fewest = some.size() < fewest.size() ? some : fewest;
      }
    }
    List<List<Term>> matches = new ArrayList<>(fewest);
    matches.removeIf(tuple -> !agrees(given, tuple));
    return matches;
  }

  private static boolean agrees(List<Optional<Term>> given, List<Term> tuple) {
    for (int i = 0; i < given.size(); i++) {
      if (given.get(i).isPresent() && !given.get(i).get().equals(tuple.get(i))) {
        return false;
      }
    }
    return true;
  }
}
