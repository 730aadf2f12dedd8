package org.hochc.core.search.simplify;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Subterms;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Redundant argument filtering, in both directions. An argument can go if, wherever it must be
 * justified, it can take any value: it has a variable that nothing else there depends on, apart
 * from arguments that go too. It starts with all arguments gone and takes them back.
 */
final class Filtering {
  /** Which atoms of a clause must justify dropping their arguments. */
  enum Direction {
    /** Bodies: no query depends on the argument. */
    IGNORED,
    /** Heads: no derivation constrains the argument. */
    UNCONSTRAINED
  }

  private final Direction direction;
  private final Map<Unknown, BitSet> dropped = new LinkedHashMap<>();

  private Filtering(Direction direction) {
    this.direction = direction;
  }

  static Optional<PassResult> apply(
      List<HornClause> clauses, Direction direction, Set<Unknown> keep, Deadline deadline) {
    Filtering filtering = new Filtering(direction);
    for (Unknown unknown : new HornSystem(clauses).unknowns()) {
      filtering.dropped(unknown).set(0, keep.contains(unknown) ? 0 : unknown.arity());
    }
    Occurrences occurrences = new Occurrences(clauses);
    Occurrences.saturate(
        clauses.size(),
        deadline,
        i ->
            filtering.takeBack(clauses.get(i)).stream()
                .flatMap(
                    unknown ->
                        (direction == Direction.IGNORED
                                ? occurrences.definitions(unknown)
                                : occurrences.uses(unknown))
                            .stream())
                .toList());
    Narrowing narrowing = new Narrowing();
    filtering.dropped.forEach(
        (unknown, arguments) -> {
          if (!arguments.isEmpty()) {
            narrowing.drop(unknown, arguments, Solution.Relation.constant(unknown, true));
          }
        });
    return narrowing.apply(clauses, deadline);
  }

  private BitSet dropped(Unknown unknown) {
    return dropped.computeIfAbsent(unknown, u -> new BitSet());
  }

  /** Takes back the arguments that the clause needs, and returns their unknowns. */
  private Set<Unknown> takeBack(HornClause clause) {
    List<Atom> head = clause.head().stream().toList();
    List<Atom> justifying = direction == Direction.IGNORED ? clause.body() : head;
    if (justifying.stream().allMatch(atom -> dropped(atom.unknown()).isEmpty())) {
      return Set.of();
    }
    Map<Term, Integer> counts = new HashMap<>();
    Consumer<Term> count =
        term -> {
          if (term instanceof Var) {
            counts.merge(term, 1, Integer::sum);
          }
        };
    Subterms.forEach(clause.constraint(), count);
    justifying.forEach(atom -> atom.arguments().forEach(term -> Subterms.forEach(term, count)));
    for (Atom atom : direction == Direction.IGNORED ? head : clause.body()) {
      IntStream.range(0, atom.arguments().size())
          .filter(i -> !dropped(atom.unknown()).get(i))
          .forEach(i -> Subterms.forEach(atom.arguments().get(i), count));
    }
    Set<Unknown> changed = new LinkedHashSet<>();
    for (Atom atom : justifying) {
      BitSet arguments = dropped(atom.unknown());
      for (int i = arguments.nextSetBit(0); i >= 0; i = arguments.nextSetBit(i + 1)) {
        if (!takesAnyValue(atom.arguments().get(i), counts)) {
          arguments.clear(i);
          changed.add(atom.unknown());
        }
      }
    }
    return changed;
  }

  private static boolean takesAnyValue(Term argument, Map<Term, Integer> counts) {
    return Linear.of(argument).coefficients().entrySet().stream()
        .anyMatch(
            part ->
                counts.getOrDefault(part.getKey(), 0) == 1
                    && part.getValue().abs().equals(BigInteger.ONE));
  }
}
