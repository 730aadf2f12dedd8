package org.hochc.core.search.guess;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;

/** A refutation that random samples happen to give, which is far quicker than a solver's. */
public final class SampledRefutation {
  /** For each fact, the facts from which it was first derived. */
  private final Map<Atom, List<Atom>> premises = new LinkedHashMap<>();

  private final Deque<Atom> needed = new ArrayDeque<>();

  private SampledRefutation() {}

  public static Optional<HornSolver.Refuted> of(HornSystem system, Deadline deadline) {
    SampledRefutation trace = new SampledRefutation();
    FactSampler sampler = new FactSampler(system, new ClauseConditions(system), deadline);
    sampler.listen(trace::note);
    sampler.sample();
    return sampler.reachesQuery()
        ? Optional.of(new HornSolver.Refuted(trace.used()))
        : Optional.empty();
  }

  private void note(HornClause clause, Assignment values) {
    List<Atom> body = clause.body().stream().map(atom -> ground(atom, values)).toList();
    clause
        .head()
        .ifPresentOrElse(
            head -> premises.putIfAbsent(ground(head, values), body), () -> needed.addAll(body));
  }

  private static Atom ground(Atom atom, Assignment values) {
    return new Atom(
        atom.unknown(),
        atom.arguments().stream().map(term -> values.value(term).orElse(term)).toList());
  }

  /** The facts that the query rests on, latest first. */
  private List<Atom> used() {
    Set<Atom> used = new HashSet<>();
    while (!needed.isEmpty()) {
      Atom fact = needed.pop();
      if (used.add(fact)) {
        needed.addAll(premises.getOrDefault(fact, List.of()));
      }
    }
    List<Atom> facts = new ArrayList<>(premises.keySet());
    facts.retainAll(used);
    Collections.reverse(facts);
    return facts;
  }
}
