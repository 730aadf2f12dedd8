package org.hochc.eldarica.trusted.prover;

import static org.hochc.core.logic.Formula.Rel.EQ;
import static org.hochc.core.logic.Formula.Rel.GE;
import static org.hochc.core.logic.Formula.Rel.GT;
import static org.hochc.core.logic.Formula.Rel.LE;
import static org.hochc.core.logic.Formula.Rel.LT;
import static org.hochc.core.logic.Formula.Rel.NE;
import static org.hochc.core.testing.HornExamples.X;
import static org.hochc.core.testing.HornExamples.Y;
import static org.hochc.core.testing.HornExamples.Z;
import static org.hochc.core.testing.HornExamples.ample;
import static org.hochc.core.testing.HornExamples.cubes;
import static org.hochc.core.testing.HornExamples.is;
import static org.hochc.core.testing.HornExamples.n;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LinearisationTest {
  private static Shortcut.Answer decide(Formula formula) {
    return new Linearisation(LinearSolver.checked(ample())).decide(formula, Duration.ofSeconds(25));
  }

  static Stream<Formula> contradictions() {
    Var width = Var.integer("width");
    Term percent = new Term.Arith(Term.Op.DIV, n(100).times(X), Y);
    return Stream.of(
        is(X.times(X), LT, n(0)),
        is(Term.arith(Term.Op.MOD, X.times(X.plus(n(3))), n(2)), NE, n(0)),
        is(Term.arith(Term.Op.MOD, X.times(X), n(3)), EQ, n(2)),
        is(X.plus(Y).times(X.minus(Y)), NE, X.times(X).minus(Y.times(Y))),
        Formula.and(is(X, GT, Y), is(Y, GE, n(0)), is(X.plus(Y).times(X.minus(Y)), LE, Y)),
        Formula.and(
            is(X, LT, width),
            is(X, GE, n(0)),
            is(Y, LT, Z),
            is(Y.times(width).plus(X), GE, width.times(Z))),
        Formula.and(is(X, LE, Y), is(Y, GT, n(0)), is(percent, GT, n(100))),
        Formula.and(is(Y, EQ, n(2).times(Z)), is(X.times(Y), NE, n(2).times(X).times(Z))));
  }

  @ParameterizedTest
  @MethodSource("contradictions")
  void refutes(Formula formula) {
    assertEquals(Prover.Status.UNSAT, decide(formula).status());
  }

  @Test
  void findsATrueModel() {
    Formula formula = Formula.and(is(X, GT, n(5)), is(Y, GT, X), is(X.times(Y), EQ, Z.plus(n(1))));
    assertTrue(Evaluation.with(decide(formula).model()).truth(formula).orElseThrow());
  }

  @Test
  void givesUpOnWhatLinearFactsCannotShow() {
    assertEquals(Prover.Status.UNKNOWN, decide(cubes()).status());
  }

  private static Product product(int left, int right) {
    return new Product(Linear.of(n(left)), Linear.of(n(right)), Linear.of(n((long) left * right)));
  }

  @Property(tries = 3000, seed = "3")
  void everyLemmaHoldsOfTrueProducts(
      @ForAll @Size(6) List<@IntRange(min = -3, max = 3) Integer> numbers) {
    Product product = product(numbers.get(0), numbers.get(1));
    BigInteger a = BigInteger.valueOf(numbers.get(4));
    BigInteger b = BigInteger.valueOf(numbers.get(5));
    List<Formula> lemmas =
        new ArrayList<>(List.of(product.bounds(), product.around(a, b).bounds()));
    lemmas.add(product.around(a, b).divisibility(BigInteger.TWO));
    lemmas.add(product.around(a, b).divisibility(BigInteger.valueOf(3)));
    for (Product other : product(numbers.get(2), numbers.get(3)).forms()) {
      lemmas.add(product.monotonicity(other));
      lemmas.add(product.shift(other, a, b));
    }
    assertTrue(Evaluation.with(Map.of()).truth(Formula.and(lemmas)).orElseThrow());
  }
}
