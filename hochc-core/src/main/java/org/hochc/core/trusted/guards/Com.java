package org.hochc.core.trusted.guards;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Var;

/** The complement of a refinement type, as a goal term. */
public final class Com {
  private Com() {}

  /**
   * {@code Com(type) relation}: the proposition that the relation does not have the type. By
   * monotonicity it is enough to try the largest relation of each parameter's type. The outermost
   * quantifier binds a copy of each individual parameter, in order.
   */
  public static Goal of(RefinementType type, Goal relation) {
    RefinementType copy = Substitution.of(Map.of()).apply(type);
    List<Argument> arguments = new ArrayList<>();
    for (RefinementType.Parameter parameter : copy.parameters()) {
      arguments.add(
          parameter instanceof RefinementType.Relational relational
              ? Lar.of(relational.type())
              : parameter.variable());
    }
    return Goal.exists(
        copy.variables().stream().filter(Var::isIndividual).toList(),
        Goal.and(Goal.of(Formula.not(copy.refinement())), Goal.apply(relation, arguments)));
  }
}
