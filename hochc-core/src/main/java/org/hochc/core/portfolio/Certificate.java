package org.hochc.core.portfolio;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Var;
import org.hochc.core.trusted.transform.Origin;
import org.hochc.core.trusted.transform.Transformed;

/**
 * A type for each relation of a transformed program, with the first-order clauses and the model
 * from which the types were read. It is what a proof shows to people and to other provers; the
 * evidence for a verdict is a {@code Solvable}.
 */
public record Certificate(
    Transformed problem, Map<Var, RefinementType> types, HornSystem clauses, Solution model) {
  /**
   * What the proof says of one use of a relation of the first program: applied to {@code
   * arguments}, which are over the variables of {@code type}, it holds only where the refinement
   * does. An argument is one of those variables, a constant, a specialised goal term, or a variable
   * that the type does not bind, where it does not matter.
   */
  public record Instance(List<Argument> arguments, RefinementType type) {}

  /** For each relation that the proof needs, one instance for each of its copies. */
  public Map<Var, List<Instance>> instances() {
    Map<Var, List<Instance>> instances = new HashMap<>();
    for (LogicProgram.Definition definition : problem.program().definitions()) {
      Origin origin = problem.origins().get(definition.relation());
      RefinementType type = types.get(definition.relation());
      if (origin != null && type != null) {
        Substitution renaming =
            Substitution.of(definition.parameters(), Argument.of(type.variables()));
        instances
            .computeIfAbsent(origin.relation(), relation -> new ArrayList<>())
            .add(new Instance(origin.arguments().stream().map(renaming::apply).toList(), type));
      }
    }
    return instances;
  }
}
