package org.hochc.core.trusted.transform;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Var;

/**
 * The form that transformations and inference work on: no redex, every call has all its arguments,
 * and so every relational argument is one abstraction over a proposition.
 */
final class EtaLong {
  private EtaLong() {}

  static Goal of(Goal goal) {
    List<Var> parameters = parametersOf(goal);
    if (!parameters.isEmpty()) {
      return new Goal.Lambda(parameters, of(Goal.apply(goal, Argument.of(parameters))));
    }
    if (goal instanceof Goal.Apply apply && !(apply.head() instanceof Goal.Ref)) {
      return of(Goal.apply(apply.head(), apply.arguments()));
    }
    return Subgoals.map(goal, EtaLong::of);
  }

  /** A variable as an argument in this form. */
  static Argument argument(Var variable) {
    return variable.isIndividual() ? variable : of(new Goal.Ref(variable));
  }

  static List<Argument> arguments(List<Var> variables) {
    return variables.stream().map(EtaLong::argument).toList();
  }

  /** The variable that an argument in this form merely expands, if there is one. */
  static Optional<Var> contracted(Goal goal) {
    List<Var> parameters = goal instanceof Goal.Lambda lambda ? lambda.parameters() : List.of();
    Optional<Call> call = Call.of(goal instanceof Goal.Lambda lambda ? lambda.body() : goal);
    return call.filter(c -> !parameters.contains(c.relation()) && passes(parameters, c.arguments()))
        .map(Call::relation);
  }

  private static boolean passes(List<Var> parameters, List<Argument> arguments) {
    return parameters.size() == arguments.size()
        && IntStream.range(0, parameters.size())
            .allMatch(
                i ->
                    arguments.get(i) instanceof Goal goal
                        ? contracted(goal).equals(Optional.of(parameters.get(i)))
                        : arguments.get(i).equals(parameters.get(i)));
  }

  private static List<Var> parametersOf(Goal goal) {
    List<Var> parameters =
        new ArrayList<>(
            goal instanceof Goal.Lambda lambda ? Var.fresh(lambda.parameters()) : List.of());
    Sort rest = Goal.sortOf(goal instanceof Goal.Lambda lambda ? lambda.body() : goal);
    Sort.parametersOf(rest)
        .forEach(
            sort -> parameters.add(new Var(sort instanceof Sort.Individual ? "x" : "p", sort)));
    return List.copyOf(parameters);
  }
}
