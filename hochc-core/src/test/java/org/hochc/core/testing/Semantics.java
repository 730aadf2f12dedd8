package org.hochc.core.testing;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.testing.Frame.Relation;
import org.hochc.core.testing.Frame.Value;

/**
 * The meaning of goal terms, types and programs in a finite frame, straight from the definitions.
 */
public record Semantics(Frame frame) {
  /** Whether the goal holds in the least monotone model over the first few integers. */
  public static boolean goalHolds(LogicProgram program, int size) {
    Semantics semantics = new Semantics(Frame.monotone(size));
    return semantics.holds(program.goal(), semantics.leastModel(program));
  }

  public boolean holds(Goal goal, Map<Var, Value> valuation) {
    return !meaning(goal, valuation).isEmpty();
  }

  public Relation meaning(Goal goal, Map<Var, Value> valuation) {
    if (goal instanceof Goal.Ref ref) {
      return (Relation) valuation.get(ref.variable());
    }
    if (goal instanceof Goal.Constraint c) {
      return Frame.truth(frame.satisfies(valuation, c.formula()));
    }
    if (goal instanceof Goal.And and) {
      return Frame.truth(and.operands().stream().allMatch(operand -> holds(operand, valuation)));
    }
    if (goal instanceof Goal.Or or) {
      return Frame.truth(or.operands().stream().anyMatch(operand -> holds(operand, valuation)));
    }
    if (goal instanceof Goal.Exists e) {
      return Frame.truth(
          frame.tuples(Var.sorts(e.variables())).stream()
              .anyMatch(values -> holds(e.body(), with(valuation, e.variables(), values))));
    }
    if (goal instanceof Goal.Guarded g) {
      return Frame.truth(
          frame.relations(g.variable().sort()).stream()
              .anyMatch(
                  r ->
                      hasType(r, g.guard(), valuation)
                          && holds(g.body(), with(valuation, List.of(g.variable()), List.of(r)))));
    }
    if (goal instanceof Goal.Lambda lambda) {
      int own = lambda.parameters().size();
      return frame.tabulate(
          Goal.sortOf(lambda),
          values ->
              frame.holds(
                  meaning(lambda.body(), with(valuation, lambda.parameters(), values)),
                  values.subList(own, values.size())));
    }
    if (goal instanceof Goal.Apply apply) {
      return frame.apply(
          meaning(apply.head(), valuation),
          apply.arguments().stream()
              .map(
                  argument ->
                      argument instanceof Term term
                          ? frame.value(valuation, term)
                          : meaning((Goal) argument, valuation))
              .toList());
    }
    throw new AssertionError(goal);
  }

  /**
   * The ideal semantics: on arguments of the parameters' types, the relation implies the
   * refinement.
   */
  public boolean hasType(Relation relation, RefinementType type, Map<Var, Value> valuation) {
    return frame.tuples(Var.sorts(type.variables())).stream()
        .allMatch(
            values -> {
              Map<Var, Value> inner = with(valuation, type.variables(), values);
              return !frame.holds(relation, values)
                  || frame.satisfies(inner, type.refinement())
                  || type.parameters().stream()
                      .anyMatch(
                          parameter ->
                              parameter instanceof RefinementType.Relational r
                                  && !hasType((Relation) inner.get(r.variable()), r.type(), inner));
            });
  }

  /** The one-step consequence operator. */
  public Map<Var, Value> consequences(LogicProgram program, Map<Var, Value> valuation) {
    Map<Var, Value> next = new HashMap<>();
    program
        .definitions()
        .forEach(
            d -> next.put(d.relation(), meaning(Goal.lambda(d.parameters(), d.body()), valuation)));
    return next;
  }

  /** Whether the valuation is a prefixed point of the operator. */
  public boolean isModel(LogicProgram program, Map<Var, Value> valuation) {
    return isBelow(consequences(program, valuation), valuation);
  }

  /** The least fixed point, which there is in a monotone frame. */
  public Map<Var, Value> leastModel(LogicProgram program) {
    Map<Var, Value> model = new HashMap<>();
    program
        .definitions()
        .forEach(d -> model.put(d.relation(), new Relation(d.relation().sort(), BigInteger.ZERO)));
    for (Map<Var, Value> next = consequences(program, model);
        !next.equals(model);
        next = consequences(program, model)) {
      model.putAll(next);
    }
    return model;
  }

  /** Every valuation of the program's relations. */
  public List<Map<Var, Value>> valuations(LogicProgram program) {
    List<Var> relations = List.copyOf(program.byRelation().keySet());
    return frame.tuples(Var.sorts(relations)).stream()
        .map(values -> with(Map.of(), relations, values))
        .toList();
  }

  public static boolean isBelow(Map<Var, Value> lower, Map<Var, Value> upper) {
    return lower.keySet().stream()
        .allMatch(v -> ((Relation) lower.get(v)).isBelow((Relation) upper.get(v)));
  }

  public static Map<Var, Value> with(
      Map<Var, Value> valuation, List<Var> variables, List<Value> values) {
    Map<Var, Value> extended = new HashMap<>(valuation);
    for (int i = 0; i < variables.size(); i++) {
      extended.put(variables.get(i), values.get(i));
    }
    return extended;
  }
}
