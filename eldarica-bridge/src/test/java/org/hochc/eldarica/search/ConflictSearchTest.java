package org.hochc.eldarica.search;

import static org.hochc.core.logic.Formula.Rel.GT;
import static org.hochc.core.logic.Formula.Rel.LT;
import static org.hochc.core.logic.Formula.Rel.NE;
import static org.hochc.core.testing.HornExamples.X;
import static org.hochc.core.testing.HornExamples.Y;
import static org.hochc.core.testing.HornExamples.Z;
import static org.hochc.core.testing.HornExamples.ample;
import static org.hochc.core.testing.HornExamples.is;
import static org.hochc.core.testing.HornExamples.n;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.eldarica.trusted.prover.LinearSolver;
import org.hochc.eldarica.trusted.prover.ProofChecker;
import org.hochc.eldarica.trusted.prover.Shortcut;
import org.junit.jupiter.api.Test;

class ConflictSearchTest {
  private static final List<Var> VARIABLES = List.of(X, Y, Z, Var.integer("u"), Var.integer("v"));

  private static final List<Formula.Rel> RELATIONS = List.of(Formula.Rel.values());

  private final Random random = new Random(1);

  private static Shortcut.Answer checked(Formula formula) {
    return ProofChecker.decide(formula, ConflictSearch::solve);
  }

  private Term term(int depth) {
    Term number = n(random.nextInt(7) - 3);
    return switch (random.nextInt(depth == 0 ? 6 : 14)) {
      case 0 -> number;
      case 6, 7, 8 -> term(depth - 1).plus(term(depth - 1));
      case 9 -> term(depth - 1).minus(term(depth - 1));
      case 10 -> number.times(term(depth - 1));
      case 11 ->
          Term.arith(
              random.nextBoolean() ? Term.Op.DIV : Term.Op.MOD,
              term(0),
              n(random.nextBoolean() ? 3 : -2));
      case 12 -> Term.ite(formula(0), term(0), term(0));
      default -> VARIABLES.get(random.nextInt(VARIABLES.size()));
    };
  }

  private Formula formula(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(5)) {
      case 1 -> Formula.and(formula(depth - 1), formula(depth - 1));
      case 2 -> Formula.not(formula(depth - 1));
      case 3, 4 -> Formula.or(formula(depth - 1), formula(depth - 1));
      default ->
          is(term(depth == 0 ? 0 : 1), RELATIONS.get(random.nextInt(RELATIONS.size())), term(0));
    };
  }

  @Test
  void agreesWithProofsAndWithEvaluation() {
    Shortcut proofs = LinearSolver.checked(ample());
    Map<Prover.Status, Integer> counts = new EnumMap<>(Prover.Status.class);
    for (int i = 0; i < 1000; i++) {
      Formula formula = Formula.and(Stream.generate(() -> formula(2)).limit(9).toList());
      Shortcut.Answer answer = checked(formula);
      assertEquals(SearchProver.unchecked(formula).status(), answer.status(), formula::toString);
      counts.merge(answer.status(), 1, Integer::sum);
      if (answer.status() == Prover.Status.SAT) {
        assertTrue(Evaluation.with(answer.model()).truth(formula).orElseThrow(), formula::toString);
      } else if (answer.status() == Prover.Status.UNSAT) {
        assertEquals(
            Prover.Status.UNSAT,
            proofs.decide(formula, Duration.ofSeconds(25)).status(),
            formula::toString);
      }
    }
    assertTrue(
        counts.get(Prover.Status.SAT) > 200 && counts.get(Prover.Status.UNSAT) > 200,
        counts::toString);
  }

  @Test
  void fivePigeonsDoNotFitInFourHoles() {
    assertEquals(Prover.Status.SAT, checked(pigeonsIn(5)).status());
    assertEquals(Prover.Status.UNSAT, checked(pigeonsIn(4)).status());
  }

  private static Formula pigeonsIn(int holes) {
    List<Formula> rules = new ArrayList<>();
    for (int i = 0; i < VARIABLES.size(); i++) {
      Var pigeon = VARIABLES.get(i);
      rules.add(Formula.and(is(pigeon, GT, n(-1)), is(pigeon, LT, n(holes))));
      VARIABLES.subList(0, i).forEach(other -> rules.add(is(pigeon, NE, other)));
    }
    return Formula.and(rules);
  }

  @Test
  void numbersThatWouldOverflowAreLeftToOthers() {
    Term huge = n(Long.MAX_VALUE);
    assertEquals(
        Prover.Status.UNKNOWN,
        checked(Formula.and(is(X, GT, huge), is(Y, GT, X.plus(huge)))).status());
  }
}
