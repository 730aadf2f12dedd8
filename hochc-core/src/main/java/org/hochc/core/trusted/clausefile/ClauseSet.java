package org.hochc.core.trusted.clausefile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Clauses on their way to a logic program: the bodies of the clauses for a relation are the
 * disjuncts of its definition, and the bodies of the queries those of the goal.
 */
public final class ClauseSet {
  private record Clause(List<Argument> head, Goal body) {}

  private final Map<Var, List<Clause>> clauses = new LinkedHashMap<>();
  private final List<Goal> queries = new ArrayList<>();

  /** Adds a relation, which is empty until it gets a clause. */
  public void declare(Var relation) {
    clauses.put(relation, new ArrayList<>());
  }

  boolean declares(Var variable) {
    return clauses.containsKey(variable);
  }

  /** Adds {@code body => relation head}, whose relational arguments are distinct variables. */
  public void add(Var relation, List<Argument> head, Goal body) {
    clausesOf(relation).add(new Clause(head, body));
  }

  /** Adds {@code relation := value}, which says as much as {@code value xs => relation xs}. */
  void define(Var relation, Goal value) {
    List<Var> parameters =
        new ArrayList<>(value instanceof Goal.Lambda lambda ? lambda.parameters() : List.of());
    List<Sort> sorts = Sort.parametersOf(relation.sort());
    sorts
        .subList(parameters.size(), sorts.size())
        .forEach(sort -> parameters.add(new Var("x", sort)));
    List<Argument> head = Argument.of(parameters);
    add(relation, head, Goal.apply(value, head));
  }

  /** Adds {@code body => false}. */
  public void addQuery(Goal body) {
    queries.add(closed(body, Map.of()));
  }

  boolean hasQuery() {
    return !queries.isEmpty();
  }

  public LogicProgram logicProgram() {
    return new LogicProgram(
        clauses.keySet().stream().map(this::definition).toList(), Goal.or(queries));
  }

  private List<Clause> clausesOf(Var relation) {
    return Objects.requireNonNull(clauses.get(relation));
  }

  private LogicProgram.Definition definition(Var relation) {
    List<Clause> cases = clausesOf(relation);
    List<Var> parameters = new ArrayList<>();
    for (Sort sort : Sort.parametersOf(relation.sort())) {
      int position = parameters.size();
      Optional<Var> named =
          cases.stream()
              .map(Clause::head)
              .filter(head -> head.indexOf(head.get(position)) == position)
              .flatMap(head -> asVariable(head.get(position)).stream())
              .findFirst();
      parameters.add(new Var(named.map(Var::name).orElse("x"), sort));
    }
    return new LogicProgram.Definition(
        relation,
        List.copyOf(parameters),
        Goal.or(cases.stream().map(clause -> body(clause, parameters)).toList()));
  }

  private static Optional<Var> asVariable(Argument argument) {
    if (argument instanceof Goal.Ref ref) {
      return Optional.of(ref.variable());
    }
    return argument instanceof Var variable ? Optional.of(variable) : Optional.empty();
  }

  /** A variable of the head becomes a parameter; a term or a repetition becomes an equation. */
  private Goal body(Clause clause, List<Var> parameters) {
    Map<Var, Argument> renaming = new HashMap<>();
    List<Goal> conjuncts = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      Var parameter = parameters.get(i);
      Optional<Var> variable =
          asVariable(clause.head().get(i)).filter(v -> !renaming.containsKey(v));
      if (variable.isPresent()) {
        renaming.put(variable.get(), Argument.of(parameter));
      } else {
        renaming.put(parameter, parameter);
        conjuncts.add(Goal.of(Formula.equal(parameter, (Term) clause.head().get(i))));
      }
    }
    conjuncts.add(clause.body());
    return closed(Goal.and(conjuncts), renaming);
  }

  /** A variable that occurs in the body alone is existential there. */
  private Goal closed(Goal body, Map<Var, Argument> renaming) {
    List<Var> local =
        FreeVariables.of(body).stream()
            .filter(v -> !clauses.containsKey(v) && !renaming.containsKey(v))
            .toList();
    return Substitution.of(renaming).apply(Goal.exists(local, body));
  }
}
