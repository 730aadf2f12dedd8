package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.jspecify.annotations.Nullable;

/**
 * A convex over-approximation of a growing, non-empty set of points: their affine hull, and bounds
 * on some linear sums.
 */
final class ConvexSet {
  private static final int WELL_SAMPLED = 12;
  private static final int MAX_MODULUS_BITS = 4;

  private final Space space;
  private final Vocabulary vocabulary;
  private final List<BigInteger[]> points = new ArrayList<>();
  private final AffineHull hull;
  private final List<Bound> bounds;
  private boolean hullGrew;
  private boolean contradicted;
  private @Nullable List<Formula> conjuncts;

  ConvexSet(Space space, Vocabulary vocabulary, BigInteger[] first) {
    this.space = space;
    this.vocabulary = vocabulary;
    this.hull = new AffineHull(space.coordinates().size());
    this.bounds =
        space.directions().stream().map(direction -> new Bound(direction, first)).toList();
  }

  /** Only a counterexample counts against the bounds; other points are just more samples. */
  void add(BigInteger[] point, boolean counterexample) {
    contradicted |= counterexample;
    points.add(point);
    hullGrew |= hull.add(point);
    bounds.forEach(bound -> bound.add(point));
    conjuncts = null;
  }

  List<Formula> conjuncts() {
    if (conjuncts == null) {
      // While the hull still grows, the points say little about bounds.
      bounds.forEach(
          bound ->
              bound.settle(
                  contradicted && !hullGrew, points.size() >= WELL_SAMPLED, space::isFamiliar));
      hullGrew = false;
      contradicted = false;
      conjuncts = describe();
    }
    return conjuncts;
  }

  private List<Formula> describe() {
    List<Term> coordinates = space.coordinates();
    Map<Integer, BigInteger[]> equalities = hull.solved();
    List<Formula> facts = new ArrayList<>();
    equalities
        .values()
        .forEach(row -> facts.add(AffineHull.sum(row, coordinates).compare(Formula.Rel.EQ)));
    List<BigInteger[]> rows =
        bounds.stream().flatMap(bound -> bound.row(coordinates.size()).stream()).toList();
    Inequalities.essential(rows, equalities)
        .forEach(row -> facts.add(AffineHull.sum(row, coordinates).compare(Formula.Rel.GE)));
    if (vocabulary == Vocabulary.CASES) {
      facts.addAll(congruences(equalities.keySet()));
    }
    if (vocabulary.hasPolynomials()) {
      facts.addAll(
          Polynomials.of(
              points,
              coordinates,
              IntStream.range(0, coordinates.size())
                  .filter(i -> !equalities.containsKey(i))
                  .boxed()
                  .toList()));
    }
    return facts;
  }

  /** At most one for each coordinate that no equality determines. */
  private List<Formula> congruences(Set<Integer> determined) {
    Set<Integer> covered = new HashSet<>();
    List<Formula> facts = new ArrayList<>();
    for (Bound bound : bounds) {
      Map<Integer, BigInteger> weights = bound.direction().weights();
      boolean useful =
          bound.stride().compareTo(BigInteger.ONE) > 0
              && bound.stride().bitLength() <= MAX_MODULUS_BITS;
      if (useful
          && Collections.disjoint(weights.keySet(), determined)
          && weights.values().stream().allMatch(w -> w.abs().equals(BigInteger.ONE))
          && covered.add(Collections.max(weights.keySet()))) {
        facts.add(bound.congruence(space.coordinates()));
      }
    }
    return facts;
  }
}
