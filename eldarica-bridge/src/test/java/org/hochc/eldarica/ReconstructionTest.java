package org.hochc.eldarica;

import static org.hochc.core.testing.HornExamples.ample;
import static org.hochc.eldarica.Checks.BACKEND;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.Atom;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.Derivation;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Term;
import org.hochc.core.search.derivation.Reconstruction;
import org.hochc.core.search.infer.Inference;
import org.hochc.core.search.infer.Rules;
import org.hochc.core.search.infer.Typing;
import org.hochc.core.testing.Problems;
import org.hochc.core.trusted.check.DerivationChecker;
import org.hochc.core.trusted.transform.Transformed;
import org.junit.jupiter.api.Test;

class ReconstructionTest {
  @Test
  void eldaricasRefutationBecomesADerivationThatTheCheckerAccepts() {
    LogicProgram program =
        Problems.read(
            "Fib : int -> int -> bool",
            "Fib 0 0; Fib 1 1; Fib n a && (Fib (n + 1) b || b < a && a < b) => Fib (n + 2) (a + b)",
            "E n. Fib n 13 && not (E k. n = 2 * k)");
    Typing typing = Inference.infer(Transformed.of(program), Rules.PLAIN, ample());
    HornSolver.Answer answer =
        BACKEND.hornSolver().solve(typing.clauses(), HornSolver.Templates.OFF, ample());
    List<Call> atoms = new ArrayList<>();
    for (Atom fact : assertInstanceOf(HornSolver.Refuted.class, answer).facts()) {
      atoms.add(0, new Call(typing.relations().get(fact.unknown()), List.copyOf(fact.arguments())));
    }
    try (Prover prover = BACKEND.prover(ample())) {
      Derivation derivation = Reconstruction.of(program, atoms, prover).orElseThrow();
      DerivationChecker.Valid valid =
          assertInstanceOf(
              DerivationChecker.Valid.class, DerivationChecker.check(program, derivation, prover));
      assertEquals(List.of(Term.of(7)), List.copyOf(valid.values().values()));
      assertEquals(9, valid.facts().size());
      assertEquals(
          Optional.empty(), Reconstruction.of(program, atoms.subList(1, atoms.size()), prover));
    }
  }
}
