package org.hochc.eldarica.trusted.prover;

import de.uni_freiburg.informatik.ultimate.logic.Logics;
import de.uni_freiburg.informatik.ultimate.logic.Script;
import de.uni_freiburg.informatik.ultimate.logic.Term;
import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.LogProxy;
import de.uni_freiburg.informatik.ultimate.smtinterpol.proof.MinimalProofChecker;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import java.time.Duration;
import java.util.Map;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subterms;
import org.jspecify.annotations.Nullable;

/** Decides one formula of linear integer arithmetic after another, with SMTInterpol. */
public final class LinearSolver implements Shortcut {
  private final Deadline deadline;
  private final boolean checked;
  private @Nullable Script started;
  private long nanosLeft;
  private long lastPoll;

  private LinearSolver(Deadline deadline, boolean checked) {
    this.deadline = deadline;
    this.checked = checked;
  }

  /**
   * One that says {@code UNSAT} only with a resolution proof, without holes, that SMTInterpol's
   * small proof checker accepts. So no verdict rests on the solver that guided the search.
   */
  public static LinearSolver checked(Deadline deadline) {
    return new LinearSolver(deadline, true);
  }

  /** One that takes SMTInterpol at its word. No trusted code may call this. */
  public static LinearSolver unchecked(Deadline deadline) {
    return new LinearSolver(deadline, false);
  }

  private static LogProxy silent() {
    LogProxy silent = new DefaultLogger();
    silent.setLoglevel(LogProxy.LOGLEVEL_OFF);
    return silent;
  }

  /** SMTInterpol, which is loaded by the first question that it can answer. */
  private Script script() {
    if (started == null) {
      started = new SMTInterpol(silent(), this::isOutOfTime);
      started.setOption(":produce-models", true);
      if (checked) {
        started.setOption(":produce-assertions", true);
        started.setOption(":produce-proofs", true);
        started.setOption(":proof-level", "lowlevel");
      }
      started.setLogic(Logics.QF_LIA);
      started.push(1);
    }
    return started;
  }

  @Override
  public Answer decide(Formula formula, Duration limit) {
    if (Quantifiers.anyNegated(formula)
        || Subterms.any(
            formula, term -> !term.sort().equals(Sort.INT) || Linearisation.multiplies(term))) {
      return Answer.UNKNOWN;
    }
    nanosLeft = limit.toNanos();
    lastPoll = System.nanoTime();
    script().pop(1);
    Formula open = Quantifiers.opened(formula);
    LinearWriter writer = new LinearWriter(script(), open);
    script().push(1);
    script().assertTerm(writer.write(open));
    return switch (script().checkSat()) {
      case SAT -> new Answer(Prover.Status.SAT, writer.model());
      case UNSAT ->
          !checked || hasProof() ? new Answer(Prover.Status.UNSAT, Map.of()) : Answer.UNKNOWN;
      case UNKNOWN -> Answer.UNKNOWN;
    };
  }

  private boolean hasProof() {
    try {
      return refutes(script(), script().getProof());
    } catch (Deadline.Expired e) {
      throw e;
    } catch (RuntimeException | AssertionError unwritten) {
      // SMTInterpol cannot spell out every step that it takes. Princess decides then.
      return false;
    }
  }

  /** Whether a proof derives the empty clause from a script's assertions, with no step left out. */
  static boolean refutes(Script script, Term proof) {
    MinimalProofChecker checker = new MinimalProofChecker(script, silent());
    return checker.check(proof) && checker.getNumberOfHoles() == 0;
  }

  /** The solver polls this, so it is also where a search waits, off the clock, for its turn. */
  private boolean isOutOfTime() {
    nanosLeft -= System.nanoTime() - lastPoll;
    deadline.check();
    lastPoll = System.nanoTime();
    return nanosLeft < 0;
  }
}
