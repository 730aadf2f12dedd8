package org.hochc.core.search.simplify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Simplify;

/** Splits clauses into parts that can be solved apart. */
public final class Slices {
  private Slices() {}

  /**
   * The groups of queries that depend on no common unknown, each with the clauses it needs, in
   * their first order. Queries that mention no unknown form one group.
   */
  public static List<HornSystem> of(HornSystem system) {
    List<HornClause> clauses = needed(system.clauses());
    Occurrences occurrences = new Occurrences(clauses);
    Set<Unknown> seen = new HashSet<>();
    List<List<HornClause>> slices = new ArrayList<>();
    slices.add(clauses.stream().filter(clause -> clause.atoms().isEmpty()).toList());
    for (int query : occurrences.queries()) {
      if (clauses.get(query).body().stream().anyMatch(atom -> !seen.contains(atom.unknown()))) {
        slices.add(
            reach(
                clauses,
                List.of(query),
                seen,
                unknown ->
                    Stream.concat(
                            occurrences.definitions(unknown).stream(),
                            occurrences.uses(unknown).stream())
                        .toList()));
      }
    }
    return slices.stream().filter(slice -> !slice.isEmpty()).map(HornSystem::new).toList();
  }

  /** The queries, and the clauses that can take part in deriving one's body. */
  static List<HornClause> needed(List<HornClause> clauses) {
    Occurrences occurrences = new Occurrences(clauses);
    return reach(clauses, occurrences.queries(), new HashSet<>(), occurrences::definitions);
  }

  private static List<HornClause> reach(
      List<HornClause> clauses,
      List<Integer> roots,
      Set<Unknown> seen,
      Function<Unknown, List<Integer>> links) {
    Set<Integer> reached = new TreeSet<>(roots);
    Deque<Integer> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      for (Atom atom : clauses.get(pending.pop()).atoms()) {
        if (seen.add(atom.unknown())) {
          links.apply(atom.unknown()).stream().filter(reached::add).forEach(pending::add);
        }
      }
    }
    return reached.stream().map(clauses::get).toList();
  }

  /** The intersection of solutions: each unknown holds where all that interpret it say so. */
  public static Solution combine(List<Solution> solutions) {
    Map<Unknown, Solution.Relation> relations = new LinkedHashMap<>();
    for (Solution solution : solutions) {
      solution
          .relations()
          .forEach(
              (unknown, relation) ->
                  relations.merge(
                      unknown,
                      relation,
                      (first, second) ->
                          new Solution.Relation(
                              first.parameters(),
                              Simplify.formula(
                                  Formula.and(first.formula(), second.at(first.parameters()))))));
    }
    return new Solution(relations);
  }
}
