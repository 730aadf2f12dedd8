package org.hochc.core.portfolio;

import static org.hochc.core.search.infer.Rules.NARROW;
import static org.hochc.core.search.infer.Rules.NARROW_PRECONDITIONS;
import static org.hochc.core.search.infer.Rules.PLAIN;
import static org.hochc.core.search.infer.Rules.WIDE_PRECONDITIONS;
import static org.hochc.core.trusted.transform.Transformation.COPY;
import static org.hochc.core.trusted.transform.Transformation.DEFUNCTIONALISE;
import static org.hochc.core.trusted.transform.Transformation.FRAMES;
import static org.hochc.core.trusted.transform.Transformation.GHOSTS;
import static org.hochc.core.trusted.transform.Transformation.NAME_CALL_JOINS;
import static org.hochc.core.trusted.transform.Transformation.NAME_JOINS;
import static org.hochc.core.trusted.transform.Transformation.OTHERWISE;
import static org.hochc.core.trusted.transform.Transformation.SIMPLIFY;
import static org.hochc.core.trusted.transform.Transformation.SPECIALISE;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.search.guess.Vocabulary;
import org.hochc.core.search.infer.Rules;
import org.hochc.core.trusted.transform.Transformation;

/** What each strategy tries, in order. */
final class Recipes {
  private static final List<Transformation> AS_WRITTEN = List.of(SIMPLIFY, OTHERWISE, NAME_JOINS);
  private static final List<Transformation> SPECIALISED =
      List.of(SIMPLIFY, SPECIALISE, SIMPLIFY, OTHERWISE, NAME_JOINS);
  private static final List<Transformation> COPIED =
      List.of(SIMPLIFY, SPECIALISE, SIMPLIFY, COPY, OTHERWISE, NAME_JOINS);
  private static final List<Transformation> FEW_JOINS =
      List.of(SIMPLIFY, SPECIALISE, SIMPLIFY, OTHERWISE, NAME_CALL_JOINS);
  private static final List<Transformation> FRAMED =
      List.of(SIMPLIFY, SPECIALISE, SIMPLIFY, FRAMES, NAME_JOINS);
  private static final List<Transformation> GHOSTED =
      List.of(SIMPLIFY, SPECIALISE, SIMPLIFY, GHOSTS, OTHERWISE, NAME_JOINS);

  private static final Engine TEMPLATES = new Engine.Solver(HornSolver.Templates.RELATIONAL);
  private static final Engine NO_TEMPLATES = new Engine.Solver(HornSolver.Templates.OFF);

  private static final Engine CONVEX = new Engine.Guess(Vocabulary.CONVEX);
  private static final Engine CASES = new Engine.Guess(Vocabulary.CASES);

  private static final Engine TRIPLES = new Engine.Guess(Vocabulary.TRIPLES);

  private static final Engine CURVES = new Engine.Guess(Vocabulary.CURVES);

  private static final Engine IMPLICATIONS = new Engine.Implied(60);
  private static final Engine ALL_IMPLICATIONS = new Engine.Implied(Integer.MAX_VALUE);
  private static final Engine TINY = new Engine.Tiny();

  /** The first two are quick, and their types are the easiest to read. */
  private static final List<Recipe> FOR_NUMBERS =
      List.of(
          new Recipe(AS_WRITTEN, PLAIN, CONVEX),
          new Recipe(AS_WRITTEN, WIDE_PRECONDITIONS, CONVEX),
          new Recipe(FEW_JOINS, WIDE_PRECONDITIONS, IMPLICATIONS),
          new Recipe(FRAMED, NARROW, TINY),
          new Recipe(COPIED, WIDE_PRECONDITIONS, CONVEX),
          new Recipe(FRAMED, NARROW_PRECONDITIONS, TINY),
          new Recipe(FEW_JOINS, PLAIN, IMPLICATIONS),
          new Recipe(GHOSTED, WIDE_PRECONDITIONS, CONVEX),
          new Recipe(COPIED, WIDE_PRECONDITIONS, TRIPLES),
          new Recipe(SPECIALISED, PLAIN, TEMPLATES),
          new Recipe(COPIED, WIDE_PRECONDITIONS, CURVES),
          new Recipe(COPIED, WIDE_PRECONDITIONS, CASES),
          new Recipe(SPECIALISED, PLAIN, NO_TEMPLATES),
          new Recipe(COPIED, WIDE_PRECONDITIONS, TEMPLATES));

  /** From so many arguments on, a convex set is slow to settle, and orders are tried before it. */
  private static final int WIDE = 8;

  private static final List<Recipe> FOR_WIDE =
      Stream.concat(Stream.of(new Recipe(FRAMED, NARROW, TINY)), FOR_NUMBERS.stream())
          .distinct()
          .toList();

  /** A body that reads an array at several pairs of indices has so many atoms of one unknown. */
  private static final int MANY_REPEATS = 4;

  private static final List<Recipe> FOR_PAIRS =
      List.of(
          new Recipe(FRAMED, NARROW, TINY),
          new Recipe(FRAMED, NARROW_PRECONDITIONS, TINY),
          new Recipe(COPIED, WIDE_PRECONDITIONS, CONVEX),
          new Recipe(FEW_JOINS, WIDE_PRECONDITIONS, IMPLICATIONS));

  /**
   * One convex set says little of arguments whose meaning hangs on flags, and cases are too many.
   */
  private static final List<Recipe> FOR_FLAGS =
      List.of(
          new Recipe(FEW_JOINS, PLAIN, ALL_IMPLICATIONS),
          new Recipe(FEW_JOINS, WIDE_PRECONDITIONS, ALL_IMPLICATIONS),
          new Recipe(FRAMED, NARROW, TINY),
          new Recipe(AS_WRITTEN, PLAIN, CONVEX),
          new Recipe(FRAMED, NARROW_PRECONDITIONS, TINY),
          new Recipe(COPIED, WIDE_PRECONDITIONS, CONVEX),
          new Recipe(SPECIALISED, PLAIN, NO_TEMPLATES),
          new Recipe(GHOSTED, WIDE_PRECONDITIONS, CONVEX));

  private Recipes() {}

  static List<Recipe> of(Strategy strategy, Contents contents, Set<Technique> without) {
    Stream<Recipe> recipes = of(strategy, contents).stream();
    for (Technique technique : without) {
      recipes = recipes.flatMap(recipe -> recipe.without(technique).stream()).distinct();
    }
    return recipes.toList();
  }

  /** The recipe whose clauses stand for a strategy when only one set can be shown. */
  static Recipe representative(Strategy strategy) {
    return strategy == Strategy.AUTO
        ? new Recipe(SPECIALISED, PLAIN, TEMPLATES)
        : of(strategy, Contents.PLAIN).get(0);
  }

  private static List<Recipe> of(Strategy strategy, Contents contents) {
    return switch (strategy) {
      case PAPER ->
          List.of(
              new Recipe(List.of(), Rules.PAPER, TEMPLATES),
              new Recipe(List.of(), Rules.PAPER, NO_TEMPLATES));
      case DEFUNCTIONALISE ->
          Stream.of(TEMPLATES, NO_TEMPLATES)
              .map(
                  engine ->
                      new Recipe(List.of(SIMPLIFY, DEFUNCTIONALISE, NAME_JOINS), PLAIN, engine))
              .toList();
      case AUTO -> suiting(contents);
    };
  }

  private static List<Recipe> suiting(Contents contents) {
    if (contents.flags()) {
      return FOR_FLAGS;
    }
    if (contents.width() < WIDE) {
      return FOR_NUMBERS;
    }
    return contents.repeats() < MANY_REPEATS ? FOR_WIDE : FOR_PAIRS;
  }
}
