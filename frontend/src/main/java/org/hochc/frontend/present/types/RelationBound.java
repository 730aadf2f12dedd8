package org.hochc.frontend.present.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * The refinement of one relation in a function's type: a formula that holds wherever the relation
 * does.
 */
final class RelationBound {
  /** What the relation takes: a variable of the printed type, or a relation with its own bound. */
  sealed interface Position {}

  record Individual(Var variable) implements Position {}

  record Relation(RelationBound bound) implements Position {}

  private final List<Position> positions;
  private final int depth;
  private final Set<Var> scope;
  private final List<Formula> formulas = new ArrayList<>();

  /**
   * @param depth the number of arrows that it stands to the left of
   * @param scope the variables of the functions around it that it may mention
   */
  RelationBound(List<Position> positions, int depth, Set<Var> scope) {
    this.positions = List.copyOf(positions);
    this.depth = depth;
    this.scope = scope;
  }

  /** Whether it is of something that the function provides, so that it may be weakened. */
  boolean isPromise() {
    return depth % 2 == 0;
  }

  boolean isKnown() {
    return !formulas.isEmpty();
  }

  boolean takesRelations() {
    return positions.stream().anyMatch(Relation.class::isInstance);
  }

  boolean sees(Var variable) {
    return scope.contains(variable) || positions.contains(new Individual(variable));
  }

  void substitute(Substitution substitution) {
    formulas.replaceAll(substitution::apply);
  }

  void learn(RefinementType type) {
    Map<Var, Term> renaming = new HashMap<>();
    for (int i = 0; i < positions.size(); i++) {
      if (positions.get(i) instanceof Individual individual) {
        renaming.put(type.parameters().get(i).variable(), individual.variable());
      }
    }
    Substitution substitution = Substitution.of(renaming);
    formulas.add(substitution.apply(type.refinement()));
    for (int i = 0; i < positions.size(); i++) {
      if (positions.get(i) instanceof Relation relation) {
        relation
            .bound()
            .learn(
                substitution.apply(((RefinementType.Relational) type.parameters().get(i)).type()));
      }
    }
  }

  /**
   * The function has every type that was learnt, and its arguments need every one; but what it
   * passes to an argument is only known to have one of them.
   */
  Formula formula() {
    return depth > 0 && depth % 2 == 0 ? Formula.or(formulas) : Formula.and(formulas);
  }
}
