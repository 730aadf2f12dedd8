package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** Finds short polynomial equalities that hold of a set of points. */
final class Polynomials {
  private static final int MAX_DEGREE = 3;
  private static final int MAX_MONOMIALS = 35;
  private static final int MAX_TERMS = 7;
  private static final int MAX_COEFFICIENT_BITS = 5;

  private Polynomials() {}

  /** The equalities of the lowest degree, above one, that has any, over the free coordinates. */
  static List<Formula> of(List<BigInteger[]> points, List<Term> coordinates, List<Integer> free) {
    List<List<Integer>> monomials = new ArrayList<>(free.stream().map(List::of).toList());
    for (int degree = 2; degree <= MAX_DEGREE; degree++) {
      for (List<Integer> lower : List.copyOf(monomials)) {
        if (lower.size() == degree - 1) {
          free.stream()
              .filter(i -> i >= lower.get(lower.size() - 1))
              .forEach(i -> monomials.add(Stream.concat(lower.stream(), Stream.of(i)).toList()));
        }
      }
      // With too few points, equalities hold by accident.
      if (monomials.size() > MAX_MONOMIALS || points.size() < monomials.size() + 3) {
        break;
      }
      List<Formula> equalities = equalities(points, coordinates, monomials);
      if (!equalities.isEmpty()) {
        return equalities;
      }
    }
    return List.of();
  }

  private static List<Formula> equalities(
      List<BigInteger[]> points, List<Term> coordinates, List<List<Integer>> monomials) {
    AffineHull hull = new AffineHull(monomials.size());
    for (BigInteger[] point : points) {
      hull.add(
          monomials.stream()
              .map(m -> m.stream().map(i -> point[i]).reduce(BigInteger.ONE, BigInteger::multiply))
              .toArray(BigInteger[]::new));
    }
    List<Term> terms =
        monomials.stream()
            .map(m -> m.stream().map(coordinates::get).reduce(Term::times).orElseThrow())
            .toList();
    return hull.solved().values().stream()
        .map(row -> AffineHull.sum(row, terms))
        .filter(Polynomials::isPlausible)
        .map(sum -> sum.compare(Formula.Rel.EQ))
        .toList();
  }

  /** One without a linear term mostly says that a coordinate has only a few values. */
  private static boolean isPlausible(Linear sum) {
    return sum.coefficients().size() <= MAX_TERMS
        && sum.coefficients().values().stream().allMatch(c -> c.bitLength() <= MAX_COEFFICIENT_BITS)
        && sum.coefficients().keySet().stream()
            .anyMatch(
                term ->
                    term instanceof Var v
                        && sum.coefficients().keySet().stream()
                            .noneMatch(
                                other -> !other.equals(v) && FreeVariables.of(other).contains(v)));
  }
}
