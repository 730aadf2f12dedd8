package org.hochc.core.search.simplify;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;

/** Chooses unknowns among which there is no cycle, by leaving out one on each. */
final class AcyclicOrder {
  private record Visit(Unknown unknown, Iterator<Unknown> callees) {}

  private final List<HornClause> clauses;
  private final Occurrences occurrences;
  private final Set<Unknown> cuts;
  private final Set<Unknown> entered = new HashSet<>();
  private final Set<Unknown> finished = new LinkedHashSet<>();

  /** The given unknowns are left out in any case. */
  AcyclicOrder(List<HornClause> clauses, Occurrences occurrences, Set<Unknown> excluded) {
    this.clauses = clauses;
    this.occurrences = occurrences;
    this.cuts = new HashSet<>(excluded);
  }

  /** The chosen unknowns, each after the chosen ones that its clauses use. */
  List<Unknown> calleesFirst() {
    Set<Unknown> unknowns = new LinkedHashSet<>();
    occurrences
        .queries()
        .forEach(i -> clauses.get(i).body().forEach(atom -> unknowns.add(atom.unknown())));
    unknowns.addAll(new HornSystem(clauses).unknowns());
    unknowns.stream().filter(unknown -> callees(unknown).contains(unknown)).forEach(cuts::add);
    unknowns.forEach(this::search);
    return finished.stream().filter(unknown -> !cuts.contains(unknown)).toList();
  }

  private List<Unknown> callees(Unknown unknown) {
    return occurrences.definitions(unknown).stream()
        .flatMap(i -> clauses.get(i).body().stream())
        .map(Atom::unknown)
        .toList();
  }

  private void search(Unknown root) {
    Deque<Visit> path = new ArrayDeque<>();
    enter(root, path);
    while (!path.isEmpty()) {
      Visit visit = path.element();
      if (visit.callees().hasNext()) {
        enter(visit.callees().next(), path);
      } else {
        finished.add(path.pop().unknown());
      }
    }
  }

  private void enter(Unknown unknown, Deque<Visit> path) {
    if (cuts.contains(unknown) || finished.contains(unknown)) {
      return;
    }
    if (entered.add(unknown)) {
      path.push(new Visit(unknown, callees(unknown).iterator()));
    } else {
      cuts.add(unknown);
    }
  }
}
