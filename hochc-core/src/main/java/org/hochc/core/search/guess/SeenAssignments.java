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

/** The truth assignments of an unknown's predicates that occur in the samples. */
final class SeenAssignments {
  /** How many first choices the search for a short separation tries. */
  private static final int OPENINGS = 12;

  /**
   * The guess that some predicates never have a certain truth assignment.
   *
   * @param among the predicates, by index
   * @param outcomes those of them that hold in the assignment that is ruled out
   */
  record Exclusion(BitSet among, BitSet outcomes, Formula formula) {
    boolean rulesOut(BitSet assignment) {
      BitSet shared = (BitSet) assignment.clone();
      shared.and(among);
      return shared.equals(outcomes);
    }

    int width() {
      return among.cardinality();
    }
  }

  private final List<Var> parameters;
  private final List<Formula> predicates;
  private final Set<BitSet> assignments = new HashSet<>();

  /** For each predicate, the assignments in which it held, by the order in which they were seen. */
  private final List<BitSet> held;

  private final List<BitSet> failed;

  SeenAssignments(List<Var> parameters, List<Formula> predicates) {
    this.parameters = parameters;
    this.predicates = predicates;
    this.held = Stream.generate(BitSet::new).limit(predicates.size()).toList();
    this.failed = Stream.generate(BitSet::new).limit(predicates.size()).toList();
  }

  /** The predicates that hold of a tuple. */
  BitSet assignmentOf(List<Term> tuple) {
    Evaluation evaluation = Evaluation.with(parameters, tuple);
    BitSet assignment = new BitSet();
    for (int i = 0; i < predicates.size(); i++) {
      assignment.set(i, evaluation.truth(predicates.get(i)).orElse(false));
    }
    return assignment;
  }

  /** Notes the assignments of many tuples of small numbers. */
  void addAll(List<long[]> tuples) {
    Compiled compiled = new Compiled(parameters);
    List<Predicate<long[]>> tests = predicates.stream().map(compiled::of).toList();
    for (long[] tuple : tuples) {
      BitSet assignment = new BitSet(tests.size());
      for (int i = 0; i < tests.size(); i++) {
        if (tests.get(i).test(tuple)) {
          assignment.set(i);
        }
      }
      add(assignment);
    }
  }

  /** Notes an assignment, and tells whether it is new. */
  boolean add(BitSet assignment) {
    int index = assignments.size();
    if (!assignments.add(assignment)) {
      return false;
    }
    for (int i = 0; i < predicates.size(); i++) {
      (assignment.get(i) ? held : failed).get(i).set(index);
    }
    return true;
  }

  /**
   * A short guess that rules out this assignment and none that was seen, unless it was seen itself.
   */
  Optional<Exclusion> separate(BitSet assignment) {
    if (assignments.contains(assignment)) {
      return Optional.empty();
    }
    long[][] agreeing = new long[predicates.size()][];
    int words = (assignments.size() + Long.SIZE - 1) / Long.SIZE;
    Arrays.setAll(
        agreeing,
        i -> Arrays.copyOf((assignment.get(i) ? held : failed).get(i).toLongArray(), words));
    BitSet all = new BitSet();
    all.set(0, assignments.size());
    BitSet among = new Cover(agreeing, all.toLongArray()).shortest(OPENINGS);
    BitSet outcomes = (BitSet) assignment.clone();
    outcomes.and(among);
    return Optional.of(
        new Exclusion(
            among,
            outcomes,
            Formula.or(
                among.stream()
                    .mapToObj(
                        i -> assignment.get(i) ? Formula.not(predicates.get(i)) : predicates.get(i))
                    .toList())));
  }
}
