package org.hochc.eldarica.trusted.prover;

import static org.hochc.core.logic.Formula.Rel.GE;
import static org.hochc.core.logic.Formula.Rel.LE;
import static org.hochc.core.logic.Formula.Rel.LT;
import static org.hochc.core.testing.HornExamples.X;
import static org.hochc.core.testing.HornExamples.Y;
import static org.hochc.core.testing.HornExamples.ample;
import static org.hochc.core.testing.HornExamples.is;
import static org.hochc.core.testing.HornExamples.n;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.junit.jupiter.api.Test;

class ProofCheckerTest {
  /** Clause 0 is the literal true. Clauses 1, 2 and 3 are these three, each as one literal. */
  private static Formula chain(long top) {
    return Formula.and(is(X, GE, n(0)), is(X, LT, Y), is(Y, LE, n(top)));
  }

  private static Prover.Status status(Formula formula, Function<Circuit, LinearProof> proof) {
    return ProofChecker.decide(
            formula, circuit -> Optional.of(new ProofChecker.Refuted(proof.apply(circuit))))
        .status();
  }

  /** The inequality of a unit clause, with its literal resolved away. */
  private static LinearProof inequality(Circuit circuit, int index) {
    int literal = circuit.clauseAt(index)[0];
    return new LinearProof.Resolution(
        new LinearProof.Meaning(literal),
        List.of(new LinearProof.Premise(literal, new LinearProof.Given(index))));
  }

  private static LinearProof total(Circuit circuit, long factor) {
    LinearProof two = new LinearProof.Sum(1, inequality(circuit, 1), 1, inequality(circuit, 2));
    return new LinearProof.Sum(factor, two, factor, inequality(circuit, 3));
  }

  @Test
  void aSumRefutesOnlyIfItIsANegativeConstant() {
    assertEquals(Prover.Status.UNSAT, status(chain(0), circuit -> total(circuit, 1)));
    assertEquals(Prover.Status.UNKNOWN, status(chain(1), circuit -> total(circuit, 1)));
    assertEquals(Prover.Status.UNKNOWN, status(chain(9), circuit -> inequality(circuit, 2)));
  }

  @Test
  void aSumMayNeitherSubtractNorOverflow() {
    assertEquals(Prover.Status.UNKNOWN, status(chain(9), circuit -> total(circuit, -1)));
    assertEquals(
        Prover.Status.UNKNOWN, status(chain(9), circuit -> total(circuit, Long.MAX_VALUE)));
  }

  @Test
  void noRandomProofRefutesASatisfiableFormula() {
    Random random = new Random(1);
    Formula formula = Formula.and(chain(2), Formula.or(is(X, GE, n(1)), is(Y, LE, n(0))));
    Circuit circuit = new Circuit(formula);
    for (int round = 0; round < 200; round++) {
      List<LinearProof> steps = new ArrayList<>();
      IntStream.range(0, circuit.clauseCount()).forEach(i -> steps.add(new LinearProof.Given(i)));
      IntStream.range(0, circuit.literalCount())
          .forEach(i -> steps.add(new LinearProof.Meaning(i)));
      Supplier<LinearProof> any = () -> steps.get(random.nextInt(steps.size()));
      for (int i = 0; i < 40; i++) {
        List<LinearProof.Premise> premises =
            Stream.generate(
                    () ->
                        new LinearProof.Premise(random.nextInt(circuit.literalCount()), any.get()))
                .limit(20)
                .toList();
        LinearProof step =
            random.nextBoolean()
                ? new LinearProof.Resolution(any.get(), premises)
                : new LinearProof.Sum(random.nextInt(4) - 1, any.get(), 1, any.get());
        assertEquals(Prover.Status.UNKNOWN, status(formula, same -> step));
        steps.add(step);
      }
    }
  }

  @Test
  void theCheckersProverIsRightWhateverItsSolverSays() {
    List<ProofChecker.Evidence> lies =
        List.of(
            new ProofChecker.Refuted(new LinearProof.Given(0)),
            new ProofChecker.Satisfied(Map.of(X, n(0), Y, n(0))));
    for (ProofChecker.Evidence lie : lies) {
      ProofChecker.Solver liar =
          circuit -> {
            Arrays.fill(circuit.clauseAt(0), 1);
            return Optional.of(lie);
          };
      try (Prover prover = ShortcutProver.checking(ample(), liar)) {
        assertEquals(Prover.Status.SAT, prover.check(chain(1)));
        assertEquals(Prover.Status.UNSAT, prover.check(chain(0)));
      }
    }
  }
}
