package org.hochc.core.search.guess;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** The ways that the predicates of one unknown have been seen to fall together. */
final class Observations {
  /** How many first choices the search for a short separation tries. */
  private static final int OPENINGS = 12;

  /**
   * The guess that some predicates never fall in a certain way.
   *
   * @param among the predicates, by index
   * @param outcomes those of them that hold in the way that is ruled out
   */
  record Exclusion(BitSet among, BitSet outcomes, Formula formula) {
    boolean rulesOut(BitSet way) {
      BitSet shared = (BitSet) way.clone();
      shared.and(among);
      return shared.equals(outcomes);
    }

    int width() {
      return among.cardinality();
    }
  }

  private final List<Var> parameters;
  private final List<Formula> predicates;
  private final Set<BitSet> ways = new HashSet<>();

  /** For each predicate, the ways in which it held, by the order in which they were seen. */
  private final List<BitSet> held;

  private final List<BitSet> failed;

  Observations(List<Var> parameters, List<Formula> predicates) {
    this.parameters = parameters;
    this.predicates = predicates;
    this.held = Stream.generate(BitSet::new).limit(predicates.size()).toList();
    this.failed = Stream.generate(BitSet::new).limit(predicates.size()).toList();
  }

  /** The predicates that hold of a tuple. */
  BitSet wayOf(List<Term> tuple) {
    Evaluation evaluation = Evaluation.with(parameters, tuple);
    BitSet way = new BitSet();
    for (int i = 0; i < predicates.size(); i++) {
      way.set(i, evaluation.truth(predicates.get(i)).orElse(false));
    }
    return way;
  }

  /** Notes the ways of many tuples of small numbers. */
  void addAll(List<long[]> tuples) {
    Compiled compiled = new Compiled(parameters);
    List<Predicate<long[]>> tests = predicates.stream().map(compiled::of).toList();
    for (long[] tuple : tuples) {
      BitSet way = new BitSet(tests.size());
      for (int i = 0; i < tests.size(); i++) {
        if (tests.get(i).test(tuple)) {
          way.set(i);
        }
      }
      add(way);
    }
  }

  /** Notes a way, and tells whether it is new. */
  boolean add(BitSet way) {
    int index = ways.size();
    if (!ways.add(way)) {
      return false;
    }
    for (int i = 0; i < predicates.size(); i++) {
      (way.get(i) ? held : failed).get(i).set(index);
    }
    return true;
  }

  /** A short guess that rules out this way and none that was seen, unless it was seen itself. */
  Optional<Exclusion> separate(BitSet way) {
    if (ways.contains(way)) {
      return Optional.empty();
    }
    long[][] agreeing = new long[predicates.size()][];
    int words = (ways.size() + Long.SIZE - 1) / Long.SIZE;
    Arrays.setAll(
        agreeing, i -> Arrays.copyOf((way.get(i) ? held : failed).get(i).toLongArray(), words));
    BitSet all = new BitSet();
    all.set(0, ways.size());
    BitSet among = new Cover(agreeing, all.toLongArray()).shortest(OPENINGS);
    BitSet outcomes = (BitSet) way.clone();
    outcomes.and(among);
    return Optional.of(
        new Exclusion(
            among,
            outcomes,
            Formula.or(
                among.stream()
                    .mapToObj(i -> way.get(i) ? Formula.not(predicates.get(i)) : predicates.get(i))
                    .toList())));
  }
}
