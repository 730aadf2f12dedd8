package org.hochc.core.trusted.guards;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Var;

/**
 * Removes quantifiers over relations. Goal terms are monotone, so some relation of a type is a
 * witness just if the largest one is.
 */
public final class Elim {
  private Elim() {}

  /** An equivalent program that quantifies over individuals alone. Its relations are the same. */
  public static LogicProgram apply(LogicProgram program) {
    return program.map(Elim::apply);
  }

  /** An equivalent term. Variables are renamed only below a quantifier that goes. */
  public static Goal apply(Goal goal) {
    return switch (goal.kind()) {
      case REF, CONSTRAINT -> goal;
      case AND -> Goal.and(((Goal.And) goal).operands().stream().map(Elim::apply).toList());
      case OR -> Goal.or(((Goal.Or) goal).operands().stream().map(Elim::apply).toList());
      case EXISTS -> existential((Goal.Exists) goal);
      case GUARDED -> {
        Goal.Guarded guarded = (Goal.Guarded) goal;
        yield Substitution.of(Map.of(guarded.variable(), Lar.of(guarded.guard())))
            .apply(apply(guarded.body()));
      }
      case LAMBDA -> {
        Goal.Lambda lambda = (Goal.Lambda) goal;
        yield Goal.lambda(lambda.parameters(), apply(lambda.body()));
      }
      case APPLY -> {
        Goal.Apply apply = (Goal.Apply) goal;
        yield Goal.apply(
            apply(apply.head()),
            apply.arguments().stream()
                .map(argument -> argument instanceof Goal relation ? apply(relation) : argument)
                .toList());
      }
    };
  }

  private static Goal existential(Goal.Exists exists) {
    List<Var> individuals = new ArrayList<>();
    Map<Var, Goal> witnesses = new HashMap<>();
    for (Var variable : exists.variables()) {
      if (variable.isIndividual()) {
        individuals.add(variable);
      } else {
        witnesses.put(variable, Lar.universal(variable.sort()));
      }
    }
    Goal body = apply(exists.body());
    if (!witnesses.isEmpty()) {
      body = Substitution.of(witnesses).apply(body);
    }
    // Not Goal.exists, which could change the inputs of a program's goal.
    return individuals.isEmpty() ? body : new Goal.Exists(List.copyOf(individuals), body);
  }
}
