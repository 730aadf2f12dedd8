package org.hochc.frontend.trusted.encode.clause;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Var;

/** The definitions of a logic program while it is being made, and ways to build relations. */
public final class Relations {
  private static final int LARGEST_COPIED = 200;

  private final Set<Var> declared = new LinkedHashSet<>();
  private final Map<Var, LogicProgram.Definition> definitions = new HashMap<>();

  private final UnaryOperator<Var> renamed;

  /** {@code renamed} makes the new variable that stands for one in a finished clause. */
  public Relations(UnaryOperator<Var> renamed) {
    this.renamed = renamed;
  }

  public void declare(List<Var> relations) {
    declared.addAll(relations);
  }

  /** Defines a relation. The body's other individuals are local to it. */
  public void define(Var relation, List<Var> parameters, Goal body) {
    List<Var> fresh = parameters.stream().map(renamed).toList();
    Map<Var, Argument> renaming = new HashMap<>();
    for (int i = 0; i < fresh.size(); i++) {
      renaming.put(parameters.get(i), Argument.of(fresh.get(i)));
    }
    Goal closed =
        Scoping.close(body, v -> v.isIndividual() && !renaming.containsKey(v), renaming, renamed);
    definitions.put(relation, new LogicProgram.Definition(relation, fresh, closed));
  }

  /** A declared relation as a goal term, which is a constant if the relation is known to be one. */
  public Goal use(Var relation) {
    LogicProgram.Definition definition = definitions.get(relation);
    if (definition != null
        && (definition.body().equals(Goal.FALSE) || definition.body().equals(Goal.TRUE))) {
      return of(relation.sort(), parameters -> definition.body());
    }
    return new Goal.Ref(relation);
  }

  public Map<Var, LogicProgram.Definition> definitions() {
    return Collections.unmodifiableMap(definitions);
  }

  /** Those of some variables that a definition has to take as parameters. */
  public List<Var> parametersAmong(Collection<Var> variables) {
    return variables.stream().filter(v -> !declared.contains(v)).toList();
  }

  /** The goal term itself if it is small, and otherwise a new relation that stands for it. */
  public Goal small(Goal goal) {
    if (!Weight.exceeds(goal, LARGEST_COPIED)) {
      return goal;
    }
    List<Var> free = parametersAmong(FreeVariables.of(goal));
    List<Var> own = parametersOf(Goal.sortOf(goal));
    List<Var> parameters = Stream.concat(free.stream(), own.stream()).toList();
    Var relation = new Var("Part", Sort.relation(Var.sorts(parameters)));
    declared.add(relation);
    define(relation, parameters, Goal.apply(goal, Argument.of(own)));
    return Goal.call(relation, Argument.of(free));
  }

  /** The program of a goal whose individuals are inputs or local, with the definitions it needs. */
  public LogicProgram program(List<Var> inputs, Goal open) {
    Set<Var> outermost = Set.copyOf(inputs);
    Goal goal =
        Goal.exists(
            inputs,
            Scoping.close(
                open, v -> v.isIndividual() && !outermost.contains(v), Map.of(), renamed));
    Set<Var> needed = new HashSet<>();
    Deque<Var> pending = new ArrayDeque<>(FreeVariables.of(goal));
    while (!pending.isEmpty()) {
      LogicProgram.Definition definition = definitions.get(pending.pop());
      if (definition != null && needed.add(definition.relation())) {
        pending.addAll(FreeVariables.of(definition.body()));
      }
    }
    return new LogicProgram(
        declared.stream()
            .filter(needed::contains)
            .map(r -> Objects.requireNonNull(definitions.get(r)))
            .toList(),
        goal);
  }

  public static List<Var> parametersOf(Sort sort) {
    return Sort.parametersOf(sort).stream()
        .map(s -> new Var(s instanceof Sort.Individual ? "x" : "p", s))
        .toList();
  }

  /** The relation of a sort whose body is made from its parameters. */
  public static Goal of(Sort sort, Function<List<Argument>, Goal> body) {
    List<Var> parameters = parametersOf(sort);
    return lambda(parameters, body.apply(Argument.of(parameters)));
  }

  /** An abstraction, without the last parameters if it only passes them on. */
  public static Goal lambda(List<Var> parameters, Goal body) {
    int kept = parameters.size();
    Goal rest = body;
    while (kept > 0 && rest instanceof Goal.Apply apply) {
      Var last = parameters.get(kept - 1);
      List<Argument> arguments = apply.arguments();
      Goal shorter = Goal.apply(apply.head(), arguments.subList(0, arguments.size() - 1));
      if (!arguments.get(arguments.size() - 1).equals(Argument.of(last))
          || FreeVariables.of(shorter).contains(last)) {
        break;
      }
      rest = shorter;
      kept--;
    }
    return Goal.lambda(parameters.subList(0, kept), rest);
  }

  public static List<Goal> applyAll(List<Goal> relations, List<? extends Argument> arguments) {
    return relations.stream().map(relation -> Goal.apply(relation, arguments)).toList();
  }
}
