package org.hochc.core.trusted.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * The assumptions under which a term is checked. The prover hears of them only when a question
 * needs them, and then once.
 */
final class Context {
  private final Prover prover;
  private final List<Formula> assumptions = new ArrayList<>();

  /** How many of the assumptions the prover has, each in a frame of its own. */
  private int sent;

  Context(Prover prover) {
    this.prover = prover;
  }

  int size() {
    return assumptions.size();
  }

  void assume(Formula formula) {
    if (!formula.equals(Formula.TRUE)) {
      assumptions.add(formula);
    }
  }

  /** Forgets all but the first assumptions. */
  void truncate(int size) {
    assumptions.subList(size, assumptions.size()).clear();
    for (; sent > size; sent--) {
      prover.pop();
    }
  }

  Prover.Status check() {
    if (assumptions.contains(Formula.FALSE)) {
      return Prover.Status.UNSAT;
    }
    for (; sent < assumptions.size(); sent++) {
      prover.push();
      prover.assume(assumptions.get(sent));
    }
    return prover.check();
  }

  /** Values that satisfy the assumptions, straight after a check that was {@code SAT}. */
  Map<Var, Term> values() {
    Map<Var, Term> values = new LinkedHashMap<>();
    FreeVariables.of(Formula.and(assumptions)).stream()
        .sorted(Var.BY_AGE)
        .forEach(variable -> values.put(variable, prover.value(variable)));
    return values;
  }
}
