package org.hochc.core.trusted.guards;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Substitution;

/** The largest relation of a refinement type, as a goal term. */
public final class Lar {
  private Lar() {}

  /** It holds where the refinement does, and wherever an argument lacks its parameter's type. */
  public static Goal of(RefinementType type) {
    RefinementType copy = Substitution.of(Map.of()).apply(type);
    List<Goal> cases = new ArrayList<>();
    for (RefinementType.Parameter parameter : copy.parameters()) {
      if (parameter instanceof RefinementType.Relational relational) {
        cases.add(Com.of(relational.type(), new Goal.Ref(relational.variable())));
      }
    }
    cases.add(Goal.of(copy.refinement()));
    return Goal.lambda(copy.variables(), Goal.or(cases));
  }

  /** The universal relation of a sort: the largest of its top type. */
  public static Goal universal(Sort sort) {
    return of(RefinementType.top(sort));
  }
}
