package org.hochc.core.portfolio;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.search.infer.Rules;
import org.hochc.core.trusted.transform.Transformation;

/**
 * One search for a proof: the transformations to apply to a view, the rules by which to infer
 * first-order clauses, and the engine that solves those.
 */
record Recipe(List<Transformation> steps, Rules rules, Engine engine) {
  private static final Set<Transformation> ROUTINE =
      Set.of(
          Transformation.SIMPLIFY,
          Transformation.OTHERWISE,
          Transformation.NAME_JOINS,
          Transformation.NAME_CALL_JOINS);

  boolean uses(Technique technique) {
    return switch (technique) {
      case SPECIALISE -> steps.contains(Transformation.SPECIALISE);
      case COPY -> steps.contains(Transformation.COPY);
      case GHOSTS -> steps.contains(Transformation.GHOSTS);
      case SIMPLIFY -> steps.contains(Transformation.SIMPLIFY);
      case PRECONDITIONS -> rules.preconditions();
      case GUESS -> engine.guesses();
      case IMPLICATIONS -> engine instanceof Engine.Implied || engine instanceof Engine.Tiny;
    };
  }

  /** The nearest recipe that does without a technique, if there is one. */
  Optional<Recipe> without(Technique technique) {
    if (!uses(technique)) {
      return Optional.of(this);
    }
    return switch (technique) {
      case SPECIALISE -> Optional.of(skipping(Transformation.SPECIALISE));
      case COPY -> Optional.of(skipping(Transformation.COPY));
      case GHOSTS -> Optional.of(skipping(Transformation.GHOSTS));
      case SIMPLIFY -> Optional.of(skipping(Transformation.SIMPLIFY));
      case PRECONDITIONS -> Optional.of(new Recipe(steps, Rules.PLAIN, engine));
      case GUESS ->
          Optional.of(new Recipe(steps, rules, new Engine.Solver(HornSolver.Templates.RELATIONAL)));
      case IMPLICATIONS -> Optional.empty();
    };
  }

  private Recipe skipping(Transformation step) {
    return new Recipe(steps.stream().filter(s -> s != step).toList(), rules, engine);
  }

  String describe() {
    Stream<String> chosen =
        steps.stream().filter(step -> !ROUTINE.contains(step)).map(Transformation::keyword);
    return Stream.concat(chosen, Stream.of(rules.describe(), engine.describe()))
        .collect(Collectors.joining(", "));
  }
}
