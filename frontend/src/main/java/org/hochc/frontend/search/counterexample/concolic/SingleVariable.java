package org.hochc.frontend.search.counterexample.concolic;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Range;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.run.machine.PathCondition.Constraint;

/** Solves for one variable while the others keep their values, which needs no prover. */
final class SingleVariable {
  private static final Range OCAML_INTEGERS =
      new Range(
          BigInteger.ONE.shiftLeft(62).negate(),
          BigInteger.ONE.shiftLeft(62).subtract(BigInteger.ONE),
          Set.of());

  private SingleVariable() {}

  /** The value nearest to the present one that meets all the constraints on the variable. */
  static Optional<BigInteger> solve(
      Var variable, List<Constraint> constraints, Map<Var, BigInteger> values) {
    Range range = OCAML_INTEGERS;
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
      if (factor.signum() != 0) {
        range = range.meet(Range.of(factor, constraint.rel(), rest.negate()));
      }
    }
    return range.nearest(Objects.requireNonNull(values.get(variable)));
  }
}
