package org.hochc.eldarica;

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
import static org.hochc.core.testing.HornExamples.at;
import static org.hochc.core.testing.HornExamples.counter;
import static org.hochc.core.testing.HornExamples.is;
import static org.hochc.core.testing.HornExamples.n;
import static org.hochc.core.testing.HornExamples.query;
import static org.hochc.core.testing.HornExamples.relation;
import static org.hochc.core.testing.HornExamples.rule;
import static org.hochc.core.testing.HornExamples.system;
import static org.hochc.eldarica.Checks.BACKEND;
import static org.hochc.eldarica.Checks.assertModel;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.search.guess.Guesser;
import org.hochc.core.search.guess.Trimming;
import org.hochc.core.search.guess.Vocabulary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The core's guesser, which needs a real prover. */
class GuesserTest {
  private static Optional<HornSolver.Answer> guess(HornSystem system, Vocabulary vocabulary) {
    try (Prover prover = BACKEND.searchProver(ample())) {
      return Guesser.solve(system, vocabulary, prover, ample());
    }
  }

  private static void assertSolves(HornSystem system, Vocabulary vocabulary) {
    assertModel(
        system,
        assertInstanceOf(HornSolver.Solved.class, guess(system, vocabulary).orElseThrow())
            .solution());
  }

  static Stream<Arguments> beyondOneRegion() {
    Unknown power = relation("power", 2);
    Unknown square = relation("square", 2);
    Unknown sum = relation("sum", 3);
    return Stream.of(
        arguments(Vocabulary.CASES, counter(4, is(X, EQ, n(2).times(Y).plus(n(1))))),
        arguments(
            Vocabulary.CURVES,
            system(
                rule(at(square, n(0), n(0)), Formula.TRUE),
                rule(
                    at(square, X.plus(n(1)), Y.plus(X).plus(X).plus(n(1))),
                    Formula.TRUE,
                    at(square, X, Y)),
                query(is(Y, NE, Z), at(square, X, Y), at(square, X, Z)))),
        arguments(
            Vocabulary.CASES,
            system(
                rule(at(power, n(0), n(1)), Formula.TRUE),
                rule(at(power, X.plus(n(1)), n(3).times(Y)), is(X, LT, n(9)), at(power, X, Y)),
                query(is(Y, GT, n(19683)), at(power, X, Y)))),
        arguments(
            Vocabulary.TRIPLES,
            system(
                rule(at(sum, X, Y, X.plus(Y)), Formula.TRUE),
                rule(at(sum, X, Y, Z.plus(n(1))), Formula.TRUE, at(sum, X, Y, Z)),
                query(is(Z, LT, n(0)), at(sum, X, n(0).minus(X), Z)))));
  }

  @ParameterizedTest
  @MethodSource("beyondOneRegion")
  void eachVocabularySolvesWhatOneRegionCannot(Vocabulary vocabulary, HornSystem system) {
    assertEquals(Optional.empty(), guess(system, Vocabulary.CONVEX));
    assertSolves(system, vocabulary);
  }

  @Test
  void oneRegionMayHaveAHole() {
    Unknown away = relation("away", 1);
    assertSolves(
        system(
            rule(at(away, X), is(X, NE, n(0))),
            rule(at(away, n(0).minus(X)), Formula.TRUE, at(away, X)),
            query(is(X, EQ, n(0)), at(away, X))),
        Vocabulary.CONVEX);
  }

  @Test
  void oneRegionMayBoundAProductThatTheClausesTest() {
    Unknown root = relation("root", 2);
    assertSolves(
        system(
            rule(at(root, X, n(0)), is(X, GE, n(0))),
            rule(
                at(root, X, Y.plus(n(1))),
                is(Y.plus(n(1)).times(Y.plus(n(1))), LE, X),
                at(root, X, Y)),
            query(is(Y.times(Y), GT, X), at(root, X, Y))),
        Vocabulary.CONVEX);
  }

  @Test
  void samplesThatReachAQueryRefute() {
    assertInstanceOf(
        HornSolver.Refuted.class,
        guess(counter(2, is(X, GT, n(5))), Vocabulary.CONVEX).orElseThrow());
  }

  @Test
  void aFailureBeyondTheSamplesGetsNoAnswer() {
    assertEquals(Optional.empty(), guess(counter(1, is(X, EQ, n(1_000_000))), Vocabulary.CONVEX));
  }

  @Test
  void trimmingKeepsWhatTheProofNeeds() {
    Unknown p = relation("p", 2);
    HornSystem system =
        system(rule(at(p, n(1), n(1)), Formula.TRUE), query(is(X, LT, n(0)), at(p, X, Y)));
    Formula wordy = Formula.and(is(X, GE, n(0)), Formula.or(is(Y, GT, n(0)), is(Y, LT, X)));
    try (Prover prover = BACKEND.prover(ample())) {
      Solution trimmed =
          Trimming.apply(
              system, new Solution(Map.of(p, new Solution.Relation(List.of(X, Y), wordy))), prover);
      assertModel(system, trimmed);
      assertEquals(is(X, GE, n(0)), trimmed.at(at(p, X, Y)));
    }
  }
}
