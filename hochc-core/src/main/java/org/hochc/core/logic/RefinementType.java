package org.hochc.core.logic;

import java.util.ArrayList;
import java.util.List;

/**
 * A refinement type {@code p1 -> ... -> pn -> o<refinement>}: the relations that, on arguments of
 * the parameters' types, hold only where the refinement does. Every individual parameter is in
 * scope in the whole type, also in the types of relational parameters that stand before it.
 */
public record RefinementType(List<Parameter> parameters, Formula refinement) {
  /** A parameter. The variable of a relational one only names it. */
  public sealed interface Parameter {
    Var variable();
  }

  /** The dependent product's {@code x:int}. */
  public record Individual(Var variable) implements Parameter {}

  /** A parameter that is itself a relation. */
  public record Relational(Var variable, RefinementType type) implements Parameter {}

  public List<Var> variables() {
    return parameters.stream().map(Parameter::variable).toList();
  }

  /** The sort that this type refines. */
  public Sort sort() {
    return Sort.relation(Var.sorts(variables()));
  }

  /** The type of every relation of a sort. */
  public static RefinementType top(Sort sort) {
    return extreme(sort, true);
  }

  /** The type of the empty relation alone. */
  public static RefinementType bottom(Sort sort) {
    return extreme(sort, false);
  }

  private static RefinementType extreme(Sort sort, boolean top) {
    List<Parameter> parameters = new ArrayList<>();
    for (Sort from : Sort.parametersOf(sort)) {
      parameters.add(
          from instanceof Sort.Individual
              ? new Individual(new Var("x", from))
              : new Relational(new Var("p", from), extreme(from, !top)));
    }
    return new RefinementType(List.copyOf(parameters), Formula.of(top));
  }
}
