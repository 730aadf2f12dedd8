package org.hochc.frontend.search.termination;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Numbers the strongly connected components of a small graph in topological order, which gives the
 * constant components of a lexicographic rank.
 */
final class Levels {
  private Levels() {}

  /**
   * Numbers the nodes at the ends of some edges from zero, so that an edge on a cycle keeps the
   * number and every other goes down.
   */
  static <N, E> Map<N, Integer> of(Collection<E> edges, Function<E, N> from, Function<E, N> to) {
    Map<N, Set<N>> reached = new LinkedHashMap<>();
    for (E edge : edges) {
      reached
          .computeIfAbsent(from.apply(edge), node -> new HashSet<>(Set.of(node)))
          .add(to.apply(edge));
      reached.computeIfAbsent(to.apply(edge), node -> new HashSet<>(Set.of(node)));
    }
    reached.forEach(
        (middle, onwards) ->
            reached.values().stream()
                .filter(some -> some.contains(middle))
                .forEach(some -> some.addAll(onwards)));
    List<Set<N>> components =
        reached.values().stream().distinct().sorted(Comparator.comparingInt(Set::size)).toList();
    Map<N, Integer> levels = new LinkedHashMap<>();
    reached.forEach((node, some) -> levels.put(node, components.indexOf(some)));
    return levels;
  }
}
