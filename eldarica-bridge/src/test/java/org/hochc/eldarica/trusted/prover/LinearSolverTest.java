package org.hochc.eldarica.trusted.prover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.uni_freiburg.informatik.ultimate.logic.Logics;
import de.uni_freiburg.informatik.ultimate.logic.Script;
import de.uni_freiburg.informatik.ultimate.logic.Term;
import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.LogProxy;
import de.uni_freiburg.informatik.ultimate.smtinterpol.proof.ProofLiteral;
import de.uni_freiburg.informatik.ultimate.smtinterpol.proof.ProofRules;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import java.time.Duration;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Var;
import org.junit.jupiter.api.Test;

class LinearSolverTest {
  private final Script script = script();
  private final ProofRules rules = new ProofRules(script.getTheory());

  private static Script script() {
    LogProxy silent = new DefaultLogger();
    silent.setLoglevel(LogProxy.LOGLEVEL_OFF);
    Script script = new SMTInterpol(silent);
    script.setOption(":produce-assertions", true);
    script.setOption(":produce-proofs", true);
    script.setOption(":proof-level", "lowlevel");
    script.setLogic(Logics.QF_LIA);
    return script;
  }

  @Test
  void aProofMayUseOnlyWhatWasAsserted() {
    Term absurd = script.term("false");
    Term proof = rules.resolutionRule(absurd, rules.asserted(absurd), rules.falseElim());
    assertFalse(LinearSolver.refutes(script, proof));
    script.assertTerm(absurd);
    assertTrue(LinearSolver.refutes(script, proof));
  }

  @Test
  void aProofWithAHoleIsNone() {
    Term hole =
        rules.oracle(
            new ProofLiteral[0], new de.uni_freiburg.informatik.ultimate.logic.Annotation[0]);
    assertFalse(LinearSolver.refutes(script, hole));
  }

  @Test
  void aRefutationThatNeedsIntegersIsProved() {
    Var x = Var.integer("x");
    Var y = Var.integer("y");
    Duration limit = Duration.ofSeconds(25);
    Formula oddIsEven = Formula.equal(x.plus(x), y.plus(y).plus(org.hochc.core.logic.Term.of(1)));
    assertEquals(
        Prover.Status.UNSAT,
        LinearSolver.checked(Deadline.after(limit)).decide(oddIsEven, limit).status());
  }

  @Test
  void aProofOfSomethingElseIsNoRefutation() {
    assertFalse(LinearSolver.refutes(script, rules.falseElim()));
  }
}
