package org.hochc.core.portfolio;

import static org.hochc.core.infer.Rules.NARROW_PRECONDITIONS;
import static org.hochc.core.infer.Rules.PLAIN;
import static org.hochc.core.infer.Rules.WIDE_PRECONDITIONS;
import static org.hochc.core.transform.Transformation.COPY;
import static org.hochc.core.transform.Transformation.DEFUNCTIONALISE;
import static org.hochc.core.transform.Transformation.GHOSTS;
import static org.hochc.core.transform.Transformation.NAME_JOINS;
import static org.hochc.core.transform.Transformation.SIMPLIFY;
import static org.hochc.core.transform.Transformation.SPECIALISE;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.guess.Vocabulary;
import org.hochc.core.infer.Rules;
import org.hochc.core.transform.Transformation;

/** What each strategy tries, in order. */
final class Recipes {
  private static final List<Transformation> AS_WRITTEN = List.of(SIMPLIFY, NAME_JOINS);
  private static final List<Transformation> SPECIALISED =
      List.of(SIMPLIFY, SPECIALISE, SIMPLIFY, NAME_JOINS);
  private static final List<Transformation> COPIED =
      List.of(SIMPLIFY, SPECIALISE, SIMPLIFY, COPY, NAME_JOINS);
  private static final List<Transformation> GHOSTED =
      List.of(SIMPLIFY, SPECIALISE, SIMPLIFY, GHOSTS, NAME_JOINS);

  private static final Engine TEMPLATES = new Engine.Solver(HornSolver.Templates.RELATIONAL);
  private static final Engine NO_TEMPLATES = new Engine.Solver(HornSolver.Templates.OFF);
  private static final Engine OCTAGONS = new Engine.Solver(HornSolver.Templates.OCTAGON);
  private static final Engine CONVEX = new Engine.Guess(Vocabulary.CONVEX);
  private static final Engine CASES = new Engine.Guess(Vocabulary.CASES);
  private static final Engine ORDERS = new Engine.Guess(Vocabulary.ORDERS);
  private static final Engine TRIPLES = new Engine.Guess(Vocabulary.TRIPLES);
  private static final Engine POLYNOMIALS = new Engine.Guess(Vocabulary.POLYNOMIALS);
  private static final Engine CURVES = new Engine.Guess(Vocabulary.CURVES);
  private static final Engine TABLES = new Engine.Guess(Vocabulary.TABLES);
  private static final Engine LEMMAS = new Engine.Lemmas();

  private Recipes() {}

  static List<Recipe> of(Strategy strategy, Set<Technique> without) {
    Stream<Recipe> recipes = of(strategy).stream();
    for (Technique technique : without) {
      recipes = recipes.flatMap(recipe -> recipe.without(technique).stream());
    }
    return recipes.toList();
  }

  /** The recipe whose clauses stand for a strategy when only one set can be shown. */
  static Recipe representative(Strategy strategy) {
    return strategy == Strategy.AUTO
        ? recipe(0, 1, SPECIALISED, PLAIN, TEMPLATES)
        : of(strategy).get(0);
  }

  private static List<Recipe> of(Strategy strategy) {
    return switch (strategy) {
      case PAPER ->
          List.of(
              recipe(0, 1, List.of(), Rules.PAPER, TEMPLATES),
              recipe(0, 1, List.of(), Rules.PAPER, NO_TEMPLATES));
      case DEFUNCTIONALISE ->
          Stream.of(TEMPLATES, NO_TEMPLATES)
              .map(
                  engine ->
                      recipe(0, 1, List.of(SIMPLIFY, DEFUNCTIONALISE, NAME_JOINS), PLAIN, engine))
              .toList();
      case AUTO ->
          List.of(
              // These come first because they are quick, and their types are the easiest to read.
              recipe(0, 0.5, AS_WRITTEN, PLAIN, CONVEX),
              recipe(30, 0.4, AS_WRITTEN, WIDE_PRECONDITIONS, CONVEX),
              recipe(40, 12, SPECIALISED, WIDE_PRECONDITIONS, CONVEX),
              recipe(45, 8, SPECIALISED, PLAIN, new Engine.Implied()),
              recipe(60, 4, SPECIALISED, WIDE_PRECONDITIONS, new Engine.Implied()),
              recipe(50, 1, SPECIALISED, PLAIN, CASES),
              recipe(70, 1, COPIED, WIDE_PRECONDITIONS, CONVEX),
              recipe(110, 1.5, SPECIALISED, PLAIN, NO_TEMPLATES),
              recipe(120, 1, SPECIALISED, PLAIN, TEMPLATES),
              recipe(130, 1.5, COPIED, WIDE_PRECONDITIONS, CASES),
              recipe(140, 0.7, GHOSTED, WIDE_PRECONDITIONS, CONVEX),
              recipe(160, 2, COPIED, WIDE_PRECONDITIONS, TRIPLES),
              recipe(170, 1, SPECIALISED, PLAIN, ORDERS),
              recipe(180, 0.5, AS_WRITTEN, PLAIN, NO_TEMPLATES),
              recipe(200, 0.5, GHOSTED, PLAIN, TEMPLATES),
              recipe(200, 1, SPECIALISED, PLAIN, CURVES),
              recipe(250, 0.5, AS_WRITTEN, NARROW_PRECONDITIONS, TEMPLATES),
              recipe(300, 3, COPIED, WIDE_PRECONDITIONS, POLYNOMIALS),
              recipe(350, 1, SPECIALISED, WIDE_PRECONDITIONS, TABLES),
              recipe(400, 0.5, COPIED, WIDE_PRECONDITIONS, LEMMAS),
              recipe(550, 0.5, GHOSTED, WIDE_PRECONDITIONS, CASES),
              recipe(600, 0.5, COPIED, WIDE_PRECONDITIONS, TEMPLATES),
              recipe(700, 0.3, COPIED, PLAIN, OCTAGONS));
    };
  }

  private static Recipe recipe(
      int delayMillis, double share, List<Transformation> steps, Rules rules, Engine engine) {
    return new Recipe(steps, rules, engine, Duration.ofMillis(delayMillis), share);
  }
}
