package org.hochc.eldarica;

import static org.hochc.core.testing.HornExamples.*;
import static org.hochc.eldarica.Checks.*;
import static org.junit.jupiter.api.Assertions.*;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.*;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** The provers against evaluation, on variables confined to a small range. */
class ProverPropertiesTest {
  private static final List<Term> RANGE = IntStream.rangeClosed(-3, 3).mapToObj(Term::of).toList();

  private static Formula inRange(Var variable) {
    return Formula.and(is(variable, Formula.Rel.GE, n(-3)), is(variable, Formula.Rel.LE, n(3)));
  }

  private static Arbitrary<Term> terms(int depth) {
    Arbitrary<Term> numbers = Arbitraries.of(RANGE);
    Arbitrary<Term> leaves =
        Arbitraries.oneOf(numbers, Arbitraries.<Term>of(X, Y, Z), Arbitraries.<Term>of(X, Y, Z));
    if (depth == 0) {
      return leaves;
    }
    Arbitrary<Term> smaller = terms(depth - 1);
    return Arbitraries.oneOf(
        leaves,
        Combinators.combine(Arbitraries.of(Term.Op.ADD, Term.Op.SUB), smaller, smaller)
            .as(Term.Arith::new),
        Combinators.combine(Arbitraries.of(Term.Op.MUL, Term.Op.DIV, Term.Op.MOD), smaller, numbers)
            .as(Term.Arith::new),
        Combinators.combine(comparisons(0), smaller, smaller).as(Term.Ite::new));
  }

  private static Arbitrary<Formula> comparisons(int depth) {
    return Combinators.combine(Arbitraries.of(Formula.Rel.class), terms(depth), terms(depth))
        .as(Formula.Compare::new);
  }

  @Provide
  Arbitrary<Formula> formulas() {
    Arbitrary<Formula> atoms = comparisons(2);
    return Combinators.combine(atoms, atoms, atoms, atoms)
        .as((a, b, c, d) -> Formula.and(a, b, new Formula.Not(Formula.and(c, d))));
  }

  private static boolean holds(Formula formula, Term x, Term y, Term z) {
    return Evaluation.with(Map.of(X, x, Y, y, Z, z)).truth(formula).orElseThrow();
  }

  @Provide
  Arbitrary<Formula> formulasWithProducts() {
    Arbitrary<Term> products =
        Combinators.combine(
                Arbitraries.of(Term.Op.MUL, Term.Op.DIV, Term.Op.MOD), terms(1), terms(1))
            .as(Term.Arith::new);
    Arbitrary<Formula> atoms =
        Combinators.combine(
                Arbitraries.of(Formula.Rel.class), products, Arbitraries.oneOf(products, terms(1)))
            .as(Formula.Compare::new);
    return Combinators.combine(atoms, atoms, comparisons(1)).as((a, b, c) -> Formula.and(a, b, c));
  }

  @Property(tries = 300, seed = "1")
  void answersAndModelsAgreeWithEvaluation(@ForAll("formulas") Formula formula) {
    assertAgrees(BACKEND::prover, formula);
    assertAgrees(BACKEND::searchProver, formula);
  }

  @Property(tries = 200, seed = "3")
  void soDoThoseWithProducts(@ForAll("formulasWithProducts") Formula formula) {
    answersAndModelsAgreeWithEvaluation(formula);
  }

  private static void assertAgrees(Function<Deadline, Prover> provers, Formula formula) {
    boolean satisfiable =
        RANGE.stream()
            .anyMatch(
                x ->
                    RANGE.stream()
                        .anyMatch(y -> RANGE.stream().anyMatch(z -> holds(formula, x, y, z))));
    try (Prover prover = provers.apply(ample())) {
      prover.assume(Formula.and(formula, inRange(X), inRange(Y), inRange(Z)));
      assertEquals(satisfiable ? Prover.Status.SAT : Prover.Status.UNSAT, prover.check());
      assertTrue(!satisfiable || holds(formula, prover.value(X), prover.value(Y), prover.value(Z)));
    }
  }

  @Property(tries = 150, seed = "2")
  void eliminationKeepsTheMeaning(@ForAll("formulas") Formula formula) {
    try (Prover prover = BACKEND.prover(ample())) {
      Formula quantified = Formula.exists(List.of(Z), Formula.and(formula, inRange(Z)));
      Formula result =
          prover.eliminateQuantifiers(quantified, Duration.ofSeconds(25)).orElseThrow();
      assertFalse(FreeVariables.of(result).contains(Z));
      for (Term x : RANGE) {
        for (Term y : RANGE) {
          assertEquals(
              RANGE.stream().anyMatch(z -> holds(formula, x, y, z)), holds(result, x, y, n(0)));
        }
      }
    }
  }
}
