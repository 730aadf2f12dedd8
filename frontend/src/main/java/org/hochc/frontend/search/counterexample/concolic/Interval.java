package org.hochc.frontend.search.counterexample.concolic;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.run.machine.PathCondition.Constraint;

/** Solves for one variable while the others keep their values, which needs no prover. */
final class Interval {
  private BigInteger low = BigInteger.ONE.shiftLeft(62).negate();
  private BigInteger high = low.not();
  private final Set<BigInteger> excluded = new HashSet<>();

  private Interval() {}

  /** The value nearest to the present one that meets all the constraints on the variable. */
  static Optional<BigInteger> solve(
      Var variable, List<Constraint> constraints, Map<Var, BigInteger> values) {
    Interval interval = new Interval();
    for (Constraint constraint : constraints) {
      BigInteger rest = constraint.sum().constant();
      for (Map.Entry<Term, BigInteger> part : constraint.sum().coefficients().entrySet()) {
        if (!(part.getKey() instanceof Var other)) {
          if (FreeVariables.of(part.getKey()).contains(variable)) {
            return Optional.empty();
          }
        } else if (!other.equals(variable)) {
          rest = rest.add(part.getValue().multiply(Objects.requireNonNull(values.get(other))));
        }
      }
      BigInteger factor = constraint.sum().coefficient(variable);
      if (factor.signum() > 0) {
        interval.restrict(factor, constraint.rel(), rest.negate());
      } else if (factor.signum() < 0) {
        interval.restrict(factor.negate(), constraint.rel().mirrored(), rest);
      }
    }
    return interval.nearest(Objects.requireNonNull(values.get(variable)));
  }

  /** {@code factor * variable rel bound}, for a positive factor. */
  private void restrict(BigInteger factor, Formula.Rel rel, BigInteger bound) {
    BigInteger floor = Term.Op.DIV.apply(bound, factor);
    boolean exact = bound.mod(factor).signum() == 0;
    BigInteger ceiling = exact ? floor : floor.add(BigInteger.ONE);
    switch (rel) {
      case EQ -> {
        low = low.max(ceiling);
        high = high.min(floor);
      }
      case NE -> {
        if (exact) {
          excluded.add(floor);
        }
      }
      case LT -> high = high.min(ceiling.subtract(BigInteger.ONE));
      case LE -> high = high.min(floor);
      case GT -> low = low.max(floor.add(BigInteger.ONE));
      case GE -> low = low.max(ceiling);
    }
  }

  private Optional<BigInteger> nearest(BigInteger present) {
    BigInteger start = present.max(low).min(high);
    for (int distance = 0; distance <= excluded.size(); distance++) {
      for (BigInteger value :
          List.of(
              start.add(BigInteger.valueOf(distance)),
              start.subtract(BigInteger.valueOf(distance)))) {
        if (low.compareTo(value) <= 0 && value.compareTo(high) <= 0 && !excluded.contains(value)) {
          return Optional.of(value);
        }
      }
    }
    return Optional.empty();
  }
}
