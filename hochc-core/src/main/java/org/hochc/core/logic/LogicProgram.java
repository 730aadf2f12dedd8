package org.hochc.core.logic;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A monotone safety problem: a definition for each relation, and a closed goal. It is solvable if
 * the goal is false in the least model of the definitions.
 */
public record LogicProgram(List<Definition> definitions, Goal goal) {
  /** {@code relation = λ parameters. body}, where the body is a proposition. */
  public record Definition(Var relation, List<Var> parameters, Goal body) {
    /** The body, for the given arguments. */
    public Goal unfold(List<? extends Argument> arguments) {
      return Substitution.of(parameters, arguments).apply(body);
    }

    public Definition withBody(Goal other) {
      return new Definition(relation, parameters, other);
    }
  }

  /** The definitions by relation, in their order. */
  public Map<Var, Definition> byRelation() {
    Map<Var, Definition> index = new LinkedHashMap<>();
    definitions.forEach(definition -> index.put(definition.relation(), definition));
    return index;
  }

  /** The individuals that the goal's outermost quantifier binds: the problem's inputs. */
  public List<Var> inputs() {
    return goal instanceof Goal.Exists exists
        ? exists.variables().stream().filter(Var::isIndividual).toList()
        : List.of();
  }

  /** Whether no relation takes a relation. */
  public boolean isFirstOrder() {
    return definitions.stream().allMatch(d -> d.parameters().stream().allMatch(Var::isIndividual));
  }

  /** The number of goal terms in the program, which has no type guard and no redex. */
  public int size() {
    return Subgoals.size(goal) + definitions.stream().mapToInt(d -> Subgoals.size(d.body())).sum();
  }

  /** The program with every body, and the goal, rewritten. */
  public LogicProgram map(UnaryOperator<Goal> rewrite) {
    return new LogicProgram(
        definitions.stream().map(d -> d.withBody(rewrite.apply(d.body()))).toList(),
        rewrite.apply(goal));
  }
}
