package org.hochc.core.search.query;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Whether a formula is satisfiable with a prover's assumptions, which stay as they were.
 *
 * @param model the values of the variables that were asked for, if it is
 */
public record Query(Prover.Status status, Map<Var, Term> model) {
  public static Query of(Prover prover, Formula formula, Duration limit, Collection<Var> wanted) {
    prover.push();
    prover.assume(formula);
    Prover.Status status = prover.check(limit);
    Map<Var, Term> model = new LinkedHashMap<>();
    if (status == Prover.Status.SAT) {
      wanted.forEach(variable -> model.put(variable, prover.value(variable)));
    }
    prover.pop();
    return new Query(status, model);
  }

  public static Prover.Status status(Prover prover, Formula formula, Duration limit) {
    return of(prover, formula, limit, List.of()).status();
  }
}
