package org.hochc.frontend.present.types;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Subformulas;
import org.hochc.core.search.query.Query;

/**
 * Simplifies formulas for printing, by asking a prover which literals their context makes
 * redundant. The answers only shorten the text, so it stops asking after a number of questions, or
 * at the deadline.
 */
final class Entailment {
  private static final Duration CHECK_LIMIT = Duration.ofMillis(200);
  private static final int MOST_CHECKS = 1_500;

  private final Prover prover;
  private int checksLeft = MOST_CHECKS;

  Entailment(Prover prover) {
    this.prover = prover;
  }

  /** Whether a formula is shown to hold wherever a context does. */
  boolean follows(Formula context, Formula formula) {
    Formula breach = Formula.and(context, Formula.not(formula));
    if (breach instanceof Formula.Bool || checksLeft-- <= 0) {
      return breach.equals(Formula.FALSE);
    }
    try {

      return Query.status(prover, breach, CHECK_LIMIT) == Prover.Status.UNSAT;
    } catch (Deadline.Expired e) {
      checksLeft = 0;
      return false;
    }
  }

  /**
   * A formula that is equivalent in a context, without the literals that make no difference, after
   * Dillig, Dillig and Aiken (SAS 2010). It takes and gives negation normal form.
   */
  Formula simplify(Formula context, Formula formula) {
    boolean conjunction = formula instanceof Formula.And;
    if (!conjunction && !(formula instanceof Formula.Or)) {
      if (follows(context, formula)) {
        return Formula.TRUE;
      }
      return follows(context, Formula.not(formula)) ? Formula.FALSE : formula;
    }
    List<Formula> operands = new ArrayList<>(Subformulas.of(formula));
    for (int i = operands.size() - 1; i >= 0; i--) {
      Formula operand = operands.remove(i);
      Formula matters = conjunction ? Formula.and(operands) : Formula.not(Formula.or(operands));
      operands.add(i, simplify(Formula.and(context, matters), operand));
    }
    return conjunction ? Formula.and(operands) : Formula.or(operands);
  }
}
