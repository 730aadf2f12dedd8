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
import org.hochc.core.trusted.guards.Elim;

/**
 * A program in η-long form that was derived from a source program by a list of steps. Only {@link
 * #of} and {@link #then} make one, so if it is solvable, so is its source.
 */
public final class Transformed {
  private final LogicProgram source;
  private final LogicProgram program;
  private final List<Transformation> steps;
  private final Map<Var, Origin> origins;

  private Transformed(
      LogicProgram source,
      LogicProgram program,
      List<Transformation> steps,
      Map<Var, Origin> origins) {
    this.source = source;
    this.program = program;
    this.steps = steps;
    this.origins = origins;
  }

  /** The very program that was given to {@link #of}. */
  public LogicProgram source() {
    return source;
  }

  /** The result of the steps. Its goal keeps the source's individual inputs, in order. */
  public LogicProgram program() {
    return program;
  }

  public List<Transformation> steps() {
    return steps;
  }

  /** What each relation stands for in the source, where it stands for a use of one relation. */
  public Map<Var, Origin> origins() {
    return origins;
  }

  /** A program before any step, with its type guards and quantifiers over relations removed. */
  public static Transformed of(LogicProgram source) {
    LogicProgram program = Elim.apply(source);
    Map<Var, Origin> origins = new LinkedHashMap<>();
    program
        .definitions()
        .forEach(
            d -> origins.put(d.relation(), new Origin(d.relation(), Argument.of(d.parameters()))));
    // The empty substitution gives every binder a variable of its own.
    Substitution apart = Substitution.of(Map.of());
    return new Transformed(
        source,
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
                    source,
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
