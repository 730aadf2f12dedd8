package org.hochc.eldarica.trusted.prover;

import java.time.Duration;
import java.util.Map;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** A way to decide some formulas over integers that is quicker than Princess's general search. */
public interface Shortcut {
  /** With {@code SAT}, the model has a value for each free variable. */
  record Answer(Prover.Status status, Map<Var, Term> model) {
    public static final Answer UNKNOWN = new Answer(Prover.Status.UNKNOWN, Map.of());
  }

  /** Unknown if the formula is not of its kind, or the time is up. */
  Answer decide(Formula formula, Duration limit);

  /** This, and the other where this does not decide. */
  default Shortcut or(Shortcut other) {
    return (formula, limit) -> {
      Answer answer = decide(formula, limit);
      return answer.status() == Prover.Status.UNKNOWN ? other.decide(formula, limit) : answer;
    };
  }
}
