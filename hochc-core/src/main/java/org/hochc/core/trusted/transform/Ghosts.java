package org.hochc.core.trusted.transform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.LogicProgram.Definition;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Subgoals;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * Ghost parameters, after Unno, Terauchi and Kobayashi (POPL 2013): two integers before each
 * relational parameter, for its type to mention. No body reads them, so any choice of their values
 * is sound. One counts the closures wrapped around each other; the other is what the innermost
 * closure captured.
 */
final class Ghosts {
  private record Ghost(Term depth, Term seed) {}

  private final Map<Var, Var> extended = new HashMap<>();
  private final Map<Var, Ghost> ghosts = new HashMap<>();

  private Ghosts() {}

  static Optional<Rewritten> apply(LogicProgram program) {
    return program.isFirstOrder() ? Optional.empty() : Optional.of(new Ghosts().run(program));
  }

  private Rewritten run(LogicProgram program) {
    List<Definition> result = new ArrayList<>();
    Map<Var, Origin> origins = new LinkedHashMap<>();
    for (Definition definition : program.definitions()) {
      List<Var> parameters = definition.parameters().stream().flatMap(this::withGhosts).toList();
      Var relation = new Var(definition.relation().name(), Sort.relation(Var.sorts(parameters)));
      extended.put(definition.relation(), relation);
      result.add(new Definition(relation, parameters, definition.body()));
      origins.put(
          relation, new Origin(definition.relation(), Argument.of(definition.parameters())));
    }
    return new Rewritten(new LogicProgram(result, program.goal()).map(this::rewrite), origins);
  }

  private Stream<Var> withGhosts(Var parameter) {
    if (parameter.isIndividual()) {
      return Stream.of(parameter);
    }
    Var depth = Var.integer(parameter.name() + "_depth");
    Var seed = Var.integer(parameter.name() + "_seed");
    ghosts.put(parameter, new Ghost(depth, seed));
    return Stream.of(depth, seed, parameter);
  }

  private Goal rewrite(Goal goal) {
    return Subgoals.mapCalls(goal, call -> extend(call).mapRelational(this::rewrite).goal());
  }

  private Call extend(Call call) {
    Var relation = extended.get(call.relation());
    if (relation == null) {
      return call;
    }
    List<Argument> arguments = new ArrayList<>();
    for (Argument argument : call.arguments()) {
      if (argument instanceof Goal closure) {
        Ghost ghost = describe(closure);
        arguments.add(ghost.depth());
        arguments.add(ghost.seed());
      }
      arguments.add(argument);
    }
    return new Call(relation, arguments);
  }

  private Ghost describe(Goal closure) {
    Set<Var> captured = FreeVariables.of(closure);
    Optional<Ghost> inner =
        captured.stream().flatMap(v -> Stream.ofNullable(ghosts.get(v))).findFirst();
    if (inner.isEmpty()) {
      return new Ghost(Term.of(0), firstCaptured(closure, captured));
    }
    return EtaLong.contracted(closure).isPresent()
        ? inner.get()
        : new Ghost(inner.get().depth().plus(Term.of(1)), inner.get().seed());
  }

  private static Term firstCaptured(Goal closure, Set<Var> captured) {
    Stream<Argument> passed =
        Call.allIn(closure).stream().flatMap(call -> call.arguments().stream());
    return Stream.concat(passed, captured.stream())
        .filter(Term.class::isInstance)
        .map(Term.class::cast)
        .filter(
            term ->
                term.sort().equals(Sort.INT)
                    && !(term instanceof Term.Num)
                    && captured.containsAll(FreeVariables.of(term)))
        .findFirst()
        .orElse(Term.of(0));
  }
}
