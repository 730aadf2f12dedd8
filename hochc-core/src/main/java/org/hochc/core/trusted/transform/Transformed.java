package org.hochc.core.trusted.transform;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.logic.Argument;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Substitution;
import org.hochc.core.logic.Var;

/**
 * A program in η-long form, the steps that led to it, and the origin of each of its relations that
 * has one. Its goal keeps the inputs of the first program's goal, in order.
 */
public record Transformed(
    LogicProgram program, List<Transformation> steps, Map<Var, Origin> origins) {
  /** A program that has no type guard and no existential over a relation, before any step. */
  public static Transformed of(LogicProgram program) {
    Map<Var, Origin> origins = new LinkedHashMap<>();
    program
        .definitions()
        .forEach(
            d -> origins.put(d.relation(), new Origin(d.relation(), Argument.of(d.parameters()))));
    // The empty substitution gives every binder a variable of its own.
    Substitution apart = Substitution.of(Map.of());
    return new Transformed(
        program.map(
            goal ->
                EtaLong.of(
                    goal instanceof Goal.Exists e
                        ? new Goal.Exists(e.variables(), apart.apply(e.body()))
                        : apart.apply(goal))),
        List.of(),
        origins);
  }

  /** The result of one more step, or this program itself if the step finds nothing to do. */
  public Transformed then(Transformation step) {
    Optional<Rewritten> result =
        switch (step) {
          case SIMPLIFY -> Pruning.apply(program);
          case SPECIALISE -> Specialisation.apply(program);
          case COPY -> Copying.apply(program);
          case GHOSTS -> Ghosts.apply(program);
          case FRAMES -> Frames.apply(program);
          case DEFUNCTIONALISE -> Defunctionalisation.apply(program);
          case OTHERWISE -> Otherwise.apply(program);
          case NAME_JOINS -> JoinNaming.apply(program, new Paths(true));
          case NAME_CALL_JOINS -> JoinNaming.apply(program, new Paths(false));
        };
    return result
        .map(
            r ->
                new Transformed(
                    r.program(),
                    Stream.concat(steps.stream(), Stream.of(step)).toList(),
                    compose(r.origins())))
        .orElse(this);
  }

  private Map<Var, Origin> compose(Map<Var, Origin> later) {
    Map<Var, LogicProgram.Definition> definitions = program.byRelation();
    Map<Var, Goal> meanings = new HashMap<>();
    definitions.forEach(
        (relation, definition) -> {
          Origin origin = origins.get(relation);
          if (origin != null && !origin.relation().equals(relation)) {
            meanings.put(
                relation,
                Goal.lambda(
                    definition.parameters(), Goal.call(origin.relation(), origin.arguments())));
          }
        });
    Substitution toFirst = Substitution.of(meanings);
    Map<Var, Origin> composed = new LinkedHashMap<>();
    later.forEach(
        (relation, step) -> {
          Origin earlier = origins.get(step.relation());
          LogicProgram.Definition definition = definitions.get(step.relation());
          if (earlier != null && definition != null) {
            composed.put(
                relation,
                earlier.substitute(
                    Substitution.of(
                        definition.parameters(), step.substitute(toFirst).arguments())));
          }
        });
    return composed;
  }
}
