package org.hochc.cli.fuzz.clauses;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Writes small higher-order logic programs that {@link ReferenceEvaluator} can decide, and types
 * for them at random.
 */
final class ClauseWriter {
  private static final Sort PREDICATE = Sort.relation(List.of(Sort.INT));

  private final SplittableRandom random;
  private final List<LogicProgram.Definition> definitions = new ArrayList<>();

  ClauseWriter(SplittableRandom random) {
    this.random = random;
  }

  LogicProgram program() {
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      define();
    }
    LogicProgram.Definition last = definitions.get(definitions.size() - 1);
    Goal goal = call(last.relation(), last.parameters(), List.of(), 1);
    return new LogicProgram(
        List.copyOf(definitions),
        random.nextInt(3) == 0 ? Goal.or(clause(List.of(), 1), goal) : goal);
  }

  private void define() {
    List<Var> parameters = new ArrayList<>(List.of(Var.integer("x")));
    if (random.nextBoolean()) {
      parameters.add(Var.integer("y"));
    }
    for (int count = random.nextInt(5) / 2; count > 0; count--) {
      parameters.add(new Var("p", PREDICATE));
    }
    Var relation = new Var("R", Sort.relation(Var.sorts(parameters)));
    List<Goal> clauses = new ArrayList<>(List.of(clause(parameters, 1)));
    if (random.nextBoolean()) {
      clauses.add(random.nextBoolean() ? Goal.of(comparison(parameters)) : clause(parameters, 1));
    }
    if (random.nextInt(4) == 0) {
      Var counter = parameters.get(0);
      List<Argument> arguments = arguments(parameters, parameters, 0);
      arguments.set(0, counter.minus(Term.of(1)));
      clauses.add(
          Goal.and(
              Goal.of(Formula.compare(Formula.Rel.GT, counter, Term.of(0))),
              Goal.call(relation, arguments)));
    }
    definitions.add(new LogicProgram.Definition(relation, parameters, Goal.or(clauses)));
  }

  private Goal clause(List<Var> scope, int depth) {
    if (depth > 0 && random.nextInt(4) == 0) {
      Var some = Var.integer("z");
      Formula bounds =
          Formula.and(
              Formula.compare(Formula.Rel.GE, some, Term.of(0)),
              Formula.compare(Formula.Rel.LE, some, Term.of(ReferenceEvaluator.LARGEST)));
      return new Goal.Exists(
          List.of(some), Goal.and(Goal.of(bounds), conjunction(plus(scope, some), depth)));
    }
    return conjunction(scope, depth);
  }

  private Goal conjunction(List<Var> scope, int depth) {
    List<Var> predicates = scope.stream().filter(variable -> !variable.isIndividual()).toList();
    List<Goal> parts = new ArrayList<>();
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      int kind = random.nextInt(10);
      if (kind < 4 && !predicates.isEmpty()) {
        parts.add(Goal.call(any(predicates), List.of(term(scope))));
      } else if (kind < 7 && depth > 0 && !definitions.isEmpty()) {
        LogicProgram.Definition callee = any(definitions);
        parts.add(call(callee.relation(), callee.parameters(), scope, depth - 1));
      } else if (kind == 7 && depth > 0) {
        parts.add(Goal.or(conjunction(scope, 0), conjunction(scope, depth - 1)));
      } else {
        parts.add(Goal.of(comparison(scope)));
      }
    }
    return Goal.and(parts);
  }

  private Goal call(Var relation, List<Var> parameters, List<Var> scope, int depth) {
    return Goal.call(relation, arguments(parameters, scope, depth));
  }

  private List<Argument> arguments(List<Var> parameters, List<Var> scope, int depth) {
    List<Argument> arguments = new ArrayList<>();
    for (Var parameter : parameters) {
      Var bound = Var.integer("v");
      arguments.add(
          parameter.isIndividual()
              ? term(scope)
              : new Goal.Lambda(List.of(bound), conjunction(plus(scope, bound), depth)));
    }
    return arguments;
  }

  private Formula comparison(List<Var> scope) {
    List<Var> numbers = scope.stream().filter(Var::isIndividual).toList();
    Term left =
        numbers.isEmpty()
            ? Term.of(1)
            : numbers.get(Math.max(random.nextInt(numbers.size()), random.nextInt(numbers.size())));
    return Formula.compare(any(List.of(Formula.Rel.values())), left, term(scope));
  }

  private Term term(List<Var> scope) {
    List<Var> numbers = scope.stream().filter(Var::isIndividual).toList();
    return numbers.isEmpty() || random.nextInt(3) == 0
        ? Term.of(random.nextInt(3))
        : any(numbers).plus(Term.of(random.nextInt(-1, 2)));
  }

  /** A guess at a type for each relation. */
  Map<Var, RefinementType> types() {
    Map<Var, RefinementType> types = new HashMap<>();
    definitions.forEach(
        definition ->
            types.put(definition.relation(), type(Var.fresh(definition.parameters()), List.of())));
    return types;
  }

  private RefinementType type(List<Var> parameters, List<Var> outer) {
    List<Var> scope = Stream.concat(outer.stream(), parameters.stream()).toList();
    return new RefinementType(
        parameters.stream()
            .<RefinementType.Parameter>map(
                each ->
                    each.isIndividual()
                        ? new RefinementType.Individual(each)
                        : new RefinementType.Relational(
                            each, type(List.of(Var.integer("v")), scope)))
            .toList(),
        random.nextInt(3) == 0 ? comparison(scope) : Formula.of(random.nextInt(3) == 0));
  }

  private static List<Var> plus(List<Var> scope, Var last) {
    return Stream.concat(scope.stream(), Stream.of(last)).toList();
  }

  private <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
