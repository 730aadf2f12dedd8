package org.hochc.eldarica;

import static org.hochc.core.logic.Formula.Rel.EQ;
import static org.hochc.core.logic.Formula.Rel.GE;
import static org.hochc.core.logic.Formula.Rel.GT;
import static org.hochc.core.logic.Formula.Rel.LT;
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

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.search.guess.Dimensions;
import org.hochc.core.search.guess.Implications;
import org.junit.jupiter.api.Test;

/** The core's guesser of implications, which needs a real prover. */
class ImplicationsTest {
  private static final Var FLAG = Var.integer("flag");

  /** A countdown from x, of which it is known only whether it is over, and its last number. */
  private static final Unknown LAST = relation("last", 3);

  private static HornSystem countdown(Formula wrong) {
    return system(
        rule(at(LAST, X, n(1), n(0)), Formula.TRUE),
        rule(
            at(LAST, X, n(0), Z),
            Formula.and(is(Z, LT, X), Formula.or(is(FLAG, EQ, n(1)), is(Z, LT, Y))),
            at(LAST, X, FLAG, Y)),
        query(wrong, at(LAST, X, FLAG, Y)));
  }

  private static Optional<HornSolver.Answer> guess(HornSystem system) {
    try (Prover prover = BACKEND.searchProver(ample())) {
      return Implications.solve(system, 1000, prover, ample());
    }
  }

  @Test
  void flagsAreTheArgumentsThatMeetOnlyZeroAndOne() {
    assertEquals(List.of(1), new Dimensions(countdown(Formula.TRUE)).flags(LAST));
    assertEquals(List.of(), new Dimensions(countdown(is(FLAG.plus(n(1)), LT, Y))).flags(LAST));
  }

  @Test
  void aFlagImpliesABound() {
    HornSystem system = countdown(Formula.and(is(FLAG, EQ, n(0)), is(Y, GE, X)));
    assertModel(
        system, assertInstanceOf(HornSolver.Solved.class, guess(system).orElseThrow()).solution());
  }

  @Test
  void whatIsTakenOutIsOneLessInWhatIsLeft() {
    Var ghost = Var.integer("ghost");
    Var before = Var.integer("before");
    Var after = Var.integer("after");
    Function<Var, Term> one = x -> Term.ite(is(x, EQ, ghost), n(1), n(0));
    // The best so far, the count of the ghost in a list; then its least, and the count in the rest.
    Unknown least = relation("least", 5);
    HornSystem system =
        system(
            rule(at(least, ghost, X, n(0), X, n(0)), Formula.TRUE),
            rule(
                at(least, ghost, X, before.plus(one.apply(Y)), Z, after.plus(one.apply(X))),
                is(Y, LT, X),
                at(least, ghost, Y, before, Z, after)),
            rule(
                at(least, ghost, X, before.plus(one.apply(Y)), Z, after.plus(one.apply(Y))),
                is(Y, GE, X),
                at(least, ghost, X, before, Z, after)),
            query(is(after, GT, before.plus(n(1))), at(least, ghost, X, before, Z, after)));
    assertModel(
        system, assertInstanceOf(HornSolver.Solved.class, guess(system).orElseThrow()).solution());
  }

  @Test
  void samplesThatReachAQueryRefute() {
    assertInstanceOf(HornSolver.Refuted.class, guess(countdown(is(Y, LT, X))).orElseThrow());
  }

  @Test
  void aFailureBeyondTheSamplesGetsNoAnswer() {
    assertEquals(Optional.empty(), guess(counter(1, is(X, EQ, n(1_000_000)))));
  }
}
