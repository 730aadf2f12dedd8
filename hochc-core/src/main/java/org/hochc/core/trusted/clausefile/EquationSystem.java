package org.hochc.core.trusted.clausefile;

import java.util.LinkedHashMap;
import java.util.Map;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Var;

/** A problem that another reader has parsed: a term for each relation, and no declared sorts. */
public final class EquationSystem {
  private EquationSystem() {}

  /**
   * The logic program, with the sorts that the uses of each name call for.
   *
   * @throws BadInput if there are none, or a relation is negated
   */
  public static LogicProgram read(Map<Phrase.Name, Phrase> equations, Phrase goal) {
    Translation translation =
        new Translation(new Signature(), SortInference.ofEquations(equations, goal));
    Map<Var, Goal> values = new LinkedHashMap<>();
    equations.forEach(
        (name, term) ->
            values.put(translation.variable(name).orElseThrow(), translation.goal(term)));
    ClauseSet clauses = new ClauseSet();
    values.keySet().forEach(clauses::declare);
    values.forEach(clauses::define);
    clauses.addQuery(translation.goal(goal));
    return clauses.logicProgram();
  }
}
