package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Guesses affine equalities among the arguments that are counts. A term such as {@code if x = y
 * then 1 else 0} may occur in them, so they can say that removing an element from a list lowers the
 * count of that element by one.
 */
final class Balances {
  private static final int MOST_SAMPLES = 120;
  private static final int MOST_COMPARED = 5;
  private static final int MOST_FLAGS = 4;

  private final List<Var> parameters;
  private final List<Var> counts;

  /** The counts come last, so that an equality is solved for one of them. */
  private final List<Term> coordinates = new ArrayList<>();

  /** Within each of the lists of {@code compared} arguments, any two may be equal. */
  Balances(List<Var> parameters, List<Var> counts, List<List<Var>> compared) {
    this.parameters = parameters;
    this.counts = counts;
    for (List<Var> alike : compared) {
      for (int i = 0; i < alike.size() && alike.size() <= MOST_COMPARED; i++) {
        for (Var earlier : alike.subList(0, i)) {
          coordinates.add(Term.ite(Formula.equal(alike.get(i), earlier), Term.of(1), Term.of(0)));
        }
      }
    }
    coordinates.addAll(counts);
  }

  /** Those of all the samples, and of those in which one of the flags is set. */
  List<Formula> of(List<List<Term>> samples, List<Integer> flags) {
    List<Formula> equalities = new ArrayList<>(of(samples));
    for (int flag : flags.subList(0, Math.min(flags.size(), MOST_FLAGS))) {
      equalities.addAll(of(samples.stream().filter(s -> s.get(flag).equals(Term.of(1))).toList()));
    }
    return equalities;
  }

  private List<Formula> of(List<List<Term>> samples) {
    if (counts.isEmpty() || samples.size() <= counts.size()) {
      return List.of();
    }
    List<List<Term>> shuffled = new ArrayList<>(samples);
    Collections.shuffle(shuffled, new Random(1));
    AffineHull hull = new AffineHull(coordinates.size());
    shuffled.stream().limit(MOST_SAMPLES).map(this::point).forEach(hull::add);
    return hull.solved().entrySet().stream()
        .filter(row -> coordinates.get(row.getKey()) instanceof Var)
        .map(row -> AffineHull.sum(row.getValue(), coordinates).compare(Formula.Rel.EQ))
        .toList();
  }

  private BigInteger[] point(List<Term> sample) {
    Evaluation evaluation = Evaluation.with(parameters, sample);
    return coordinates.stream()
        .map(term -> ((Term.Num) evaluation.value(term).orElseThrow()).value())
        .toArray(BigInteger[]::new);
  }
}
