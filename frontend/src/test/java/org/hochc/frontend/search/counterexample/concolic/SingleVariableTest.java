package org.hochc.frontend.search.counterexample.concolic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.run.machine.PathCondition.Constraint;

class SingleVariableTest {
  @Property(seed = "1")
  void findsTheNearestSolutionIfThereIsOne(
      @ForAll @IntRange(min = -4, max = 4) int factor,
      @ForAll @IntRange(min = -20, max = 20) int constant,
      @ForAll Formula.Rel rel) {
    Var x = Var.integer("x");
    Constraint constraint =
        new Constraint(Linear.of(x.times(Term.of(factor)).plus(Term.of(constant))), rel);
    net.jqwik.api.Assume.that(factor != 0);
    Optional<Integer> nearest =
        IntStream.rangeClosed(0, 30)
            .boxed()
            .flatMap(n -> Stream.of(n, -n))
            .filter(n -> rel.holds(Integer.signum(factor * n + constant)))
            .findFirst();
    assertEquals(
        nearest,
        SingleVariable.solve(x, List.of(constraint), Map.of(x, BigInteger.ZERO))
            .map(BigInteger::intValue));
  }
}
