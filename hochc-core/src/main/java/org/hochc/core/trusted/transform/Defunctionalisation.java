package org.hochc.core.trusted.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.DataType;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.LogicProgram.Definition;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Makes a program first-order. Each relational sort of an argument becomes a data type, with a
 * constructor for each abstraction of that sort, and a relation that applies its values.
 */
final class Defunctionalisation {
  /** The closures of one sort: {@code apply} takes {@code parameters} and has these cases. */
  private record Family(DataType type, Var apply, List<Var> parameters, List<Goal> cases) {}

  private final Map<Sort, Family> families = new LinkedHashMap<>();
  private final Map<Var, Var> relations = new HashMap<>();
  private final Map<Var, Var> closures = new HashMap<>();
  private int types;

  private Defunctionalisation() {}

  static Optional<Rewritten> apply(LogicProgram program) {
    return program.isFirstOrder()
        ? Optional.empty()
        : Optional.of(new Defunctionalisation().run(program));
  }

  private Rewritten run(LogicProgram program) {
    for (Definition d : program.definitions()) {
      relations.put(
          d.relation(),
          new Var(d.relation().name(), Sort.relation(Var.sorts(lower(d.parameters())))));
    }
    List<Definition> result = new ArrayList<>();
    Map<Var, Origin> origins = new LinkedHashMap<>();
    for (Definition d : program.definitions()) {
      Var relation = Objects.requireNonNull(relations.get(d.relation()));
      result.add(new Definition(relation, lower(d.parameters()), rewrite(d.body())));
      if (d.parameters().stream().allMatch(Var::isIndividual)) {
        origins.put(relation, new Origin(d.relation(), Argument.of(d.parameters())));
      }
    }
    Goal goal = rewrite(program.goal());
    for (Family family : families.values()) {
      // A data type must have a finite value. This one applies to nothing.
      if (family.type().constructors().stream()
          .noneMatch(c -> c.fields().stream().allMatch(Sort.INT::equals))) {
        family.type().declare(family.type().name() + "_none", List.of());
      }
      result.add(new Definition(family.apply(), family.parameters(), Goal.or(family.cases())));
    }
    return new Rewritten(new LogicProgram(result, goal), origins);
  }

  private List<Var> lower(List<Var> variables) {
    return variables.stream().map(this::lower).toList();
  }

  private Var lower(Var variable) {
    if (variable.isIndividual()) {
      return variable;
    }
    DataType type = family(variable.sort()).type();
    return closures.computeIfAbsent(variable, v -> new Var(v.name(), type));
  }

  private Family family(Sort sort) {
    Family family = families.get(sort);
    if (family == null) {
      DataType type = new DataType("Closure" + ++types);
      List<Var> parameters = new ArrayList<>(List.of(new Var("closure", type)));
      Sort.parametersOf(sort).forEach(from -> parameters.add(lower(new Var("x", from))));
      family =
          new Family(
              type,
              new Var("Apply" + type.name(), Sort.relation(Var.sorts(parameters))),
              List.copyOf(parameters),
              new ArrayList<>());
      families.put(sort, family);
    }
    return family;
  }

  private Goal rewrite(Goal goal) {
    return Subgoals.mapCalls(
        goal,
        call -> {
          List<Term> arguments = new ArrayList<>();
          Var relation = relations.get(call.relation());
          if (relation == null) {
            relation = family(call.relation().sort()).apply();
            arguments.add(lower(call.relation()));
          }
          call.arguments()
              .forEach(
                  a ->
                      arguments.add(
                          a instanceof Goal abstraction ? closure(abstraction) : (Term) a));
          return Goal.call(relation, arguments);
        });
  }

  private Term closure(Goal abstraction) {
    Optional<Var> forwarded =
        EtaLong.contracted(abstraction).filter(v -> !relations.containsKey(v));
    if (forwarded.isPresent()) {
      return lower(forwarded.get());
    }
    Family family = family(Goal.sortOf(abstraction));
    List<Var> captured =
        lower(
            FreeVariables.of(abstraction).stream().filter(v -> !relations.containsKey(v)).toList());
    DataType type = family.type();
    DataType.Constructor constructor =
        type.declare(
            type.name() + "_" + type.constructors().size(),
            captured.stream().map(v -> (Sort.Individual) v.sort()).toList());
    Term value = new Term.Construct(constructor, List.copyOf(captured));
    List<Var> parameters = new ArrayList<>(List.of(new Var("closure", type)));
    parameters.addAll(
        abstraction instanceof Goal.Lambda lambda ? lower(lambda.parameters()) : List.of());
    Goal body = rewrite(abstraction instanceof Goal.Lambda lambda ? lambda.body() : abstraction);
    Goal applied =
        Goal.exists(captured, Goal.and(Goal.of(Formula.equal(parameters.get(0), value)), body));
    family.cases().add(Substitution.of(parameters, family.parameters()).apply(applied));
    return value;
  }
}
