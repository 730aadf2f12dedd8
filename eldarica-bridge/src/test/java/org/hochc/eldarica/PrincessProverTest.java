package org.hochc.eldarica;

import static org.hochc.core.backend.Prover.Status.*;
import static org.hochc.core.logic.Formula.Rel.*;
import static org.hochc.core.testing.HornExamples.*;
import static org.hochc.eldarica.Checks.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.testing.HornExamples.Lists;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PrincessProverTest {
  private final Prover prover = BACKEND.prover(ample());

  @AfterEach
  void close() {
    prover.close();
  }

  @Test
  void assumptionsLastUntilTheirPop() {
    prover.assume(is(X, GT, n(0)));
    prover.push();
    prover.assume(is(X, LT, Y));
    assertEquals(UNSAT, prover.check(is(Y, LT, n(2))));
    assertEquals(SAT, prover.check());
    prover.assume(Formula.FALSE);
    assertEquals(UNSAT, prover.check());
    prover.pop();
    assertEquals(SAT, prover.check(is(Y, LT, n(2))));
    assertEquals(UNSAT, prover.check(is(X, LT, n(1))));
  }

  @Test
  void divisionIsEuclideanAndTotal() {
    for (Term.Op op : List.of(Term.Op.DIV, Term.Op.MOD)) {
      for (long x : new long[] {-7, 0, 7}) {
        for (long y : new long[] {-2, 0, 3}) {
          Term expected = Term.arith(op, n(x), n(y));
          for (Term divisor : List.of(Y, n(y))) {
            Formula operands = Formula.and(is(X, EQ, n(x)), is(Y, EQ, n(y)));
            assertEquals(
                SAT,
                prover.check(
                    Formula.and(operands, is(new Term.Arith(op, X, divisor), EQ, expected))));
            assertEquals(
                UNSAT,
                prover.check(
                    Formula.and(operands, is(new Term.Arith(op, X, divisor), NE, expected))));
          }
        }
      }
    }
  }

  @Test
  void multipliesAndKeepsHugeNumbers() {
    assertEquals(UNSAT, prover.check(is(X.times(X), LT, n(0))));
    Term huge = new Term.Num(BigInteger.TEN.pow(30));
    prover.assume(
        Formula.and(
            is(X.times(Y), EQ, n(35)), is(X, GT, n(1)), is(Y, GT, X), is(Z, EQ, huge.plus(X))));
    assertEquals(SAT, prover.check());
    assertEquals(
        List.of(n(5), n(7), huge.plus(n(5))),
        List.of(prover.value(X), prover.value(Y), prover.value(Z)));
  }

  @Test
  void aCheckThatRunsOutOfTimeLeavesTheProverUsable() {
    prover.push();
    prover.assume(cubes());
    assertEquals(UNKNOWN, prover.check(Duration.ofMillis(100)));
    prover.pop();
    assertEquals(SAT, prover.check(is(X, LT, n(0))));
  }

  @Test
  void dataTypesMayArriveLateAndHaveValues() {
    prover.assume(is(X, EQ, n(4)));
    assertEquals(SAT, prover.check());
    Lists lists = Lists.declare();
    Var list = new Var("list", lists.type());
    Var other = new Var("other", lists.type());
    prover.assume(is(list, EQ, lists.cons(X, other)));
    assertEquals(UNSAT, prover.check(is(list, EQ, other)));
    prover.assume(is(new Term.Size(list), EQ, n(2)));
    assertEquals(SAT, prover.check());
    assertEquals(lists.cons(n(4), lists.empty()), prover.value(list));
    assertEquals(lists.empty(), prover.value(new Var("unmentioned", lists.type())));
  }

  @Test
  void sizeCountsTheConstructorsOfEveryType() {
    DataType colour = new DataType("colour");
    Term red = new Term.Construct(colour.declare("Red", List.of()), List.of());
    colour.declare("Green", List.of());
    Lists lists = Lists.declare();
    DataType pair = new DataType("pair");
    Term value =
        new Term.Construct(
            pair.declare("Pair", List.of(colour, lists.type())),
            List.of(red, lists.cons(n(9), lists.empty())));
    Var p = new Var("p", pair);
    assertEquals(
        UNSAT, prover.check(Formula.and(is(p, EQ, value), is(new Term.Size(p), NE, n(4)))));
  }

  @Test
  void anEnumerationHasOnlyItsConstructors() {
    DataType colour = new DataType("colour");
    DataType.Constructor red = colour.declare("Red", List.of());
    DataType.Constructor green = colour.declare("Green", List.of());
    Var a = new Var("a", colour);
    Var b = new Var("b", colour);
    Var c = new Var("c", colour);
    assertEquals(UNSAT, prover.check(Formula.and(is(a, NE, b), is(b, NE, c), is(a, NE, c))));
    prover.assume(Formula.not(new Formula.Is(red, a)));
    assertEquals(SAT, prover.check());
    assertEquals(new Term.Construct(green, List.of()), prover.value(a));
  }

  @Test
  void negatedQuantifiersRangeOverEverything() {
    Formula between = Formula.exists(List.of(Z), Formula.and(is(X, LT, Z), is(Z, LT, Y)));
    assertEquals(UNSAT, prover.check(Formula.and(Formula.not(between), is(Y, GT, X.plus(n(1))))));
    assertEquals(SAT, prover.check(Formula.and(Formula.not(between), is(Y, GT, X))));
    Lists lists = Lists.declare();
    Var list = new Var("list", lists.type());
    Var tail = new Var("tail", lists.type());
    Formula nonEmpty = Formula.exists(List.of(Z, tail), is(list, EQ, lists.cons(Z, tail)));
    assertEquals(
        UNSAT, prover.check(Formula.and(Formula.not(nonEmpty), is(list, NE, lists.empty()))));
  }

  @Test
  void aQuantifierThatStaysNeverGivesAWrongModel() {
    Formula square = Formula.exists(List.of(Z), is(X, EQ, Z.times(Z)));
    prover.assume(Formula.and(Formula.not(square), is(X, EQ, n(49))));
    assertNotEquals(SAT, prover.check(Duration.ofMillis(300)));
    assertEquals(Optional.empty(), prover.eliminateQuantifiers(square, Duration.ofSeconds(20)));
  }

  @Test
  void divisibilityComesBackAsARemainder() {
    Formula odd = Formula.exists(List.of(Z), is(X, EQ, n(2).times(Z).plus(n(1))));
    assertEquals(
        Optional.of(is(mod(X, n(2)), EQ, n(1))),
        prover.eliminateQuantifiers(odd, Duration.ofSeconds(20)));
  }

  @Test
  void eliminatesAroundWhatIsNotLinear() {
    Formula between = Formula.exists(List.of(Z), Formula.and(is(X.times(Y), LT, Z), is(Z, LT, Y)));
    Formula result = prover.eliminateQuantifiers(between, Duration.ofSeconds(20)).orElseThrow();
    assertEquals(Optional.of(true), Evaluation.with(Map.of(X, n(0), Y, n(2))).truth(result));
    assertEquals(Optional.of(false), Evaluation.with(Map.of(X, n(0), Y, n(1))).truth(result));
  }

  @Test
  void aQuantifiedEnumerationHasOnlyItsConstructors() {
    DataType colour = new DataType("colour");
    DataType.Constructor red = colour.declare("Red", List.of());
    DataType.Constructor green = colour.declare("Green", List.of());
    Var a = new Var("a", colour);
    Var b = new Var("b", colour);
    Var c = new Var("c", colour);
    for (Formula third :
        List.of(
            Formula.and(is(c, NE, a), is(c, NE, b), is(a, NE, b)),
            Formula.and(
                is(c, NE, new Term.Construct(red, List.of())),
                is(c, NE, new Term.Construct(green, List.of()))),
            Formula.and(
                Formula.not(new Formula.Is(red, c)), Formula.not(new Formula.Is(green, c))))) {
      Formula none = Formula.not(Formula.exists(List.of(c), third));
      assertNotEquals(UNSAT, prover.check(Formula.and(none, is(a, NE, b))), third::toString);
    }
  }

  @Test
  void constructorsOfOneNameAreDistinct() {
    DataType exception = new DataType("exn");
    Term first = new Term.Construct(exception.declare("E", List.of()), List.of());
    Term second = new Term.Construct(exception.declare("E", List.of()), List.of());
    assertEquals(SAT, prover.check(is(first, NE, second)));
    assertEquals(Optional.of(true), Evaluation.with(Map.of()).truth(is(first, NE, second)));
  }
}
