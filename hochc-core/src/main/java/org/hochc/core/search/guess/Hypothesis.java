package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.jspecify.annotations.Nullable;

/**
 * The guess for one unknown: a convex set for each truth assignment of its tests that occurs in the
 * samples.
 */
final class Hypothesis {

  private static final int MAX_DISEQUATIONS = 5;

  private final List<Var> parameters;
  private final Space space;
  private final Vocabulary vocabulary;
  private final List<Formula> tests;
  private final Map<List<Boolean>, ConvexSet> cases = new LinkedHashMap<>();

  /**
   * The disequations among the other tests that no tuple has broken. No convex set can state them.
   */
  private final List<Formula> disequations = new ArrayList<>();

  private final Table table = new Table();
  private Solution.@Nullable Relation relation;

  Hypothesis(Unknown unknown, ClauseConditions conditions, Vocabulary vocabulary) {
    this.parameters = conditions.parameters(unknown);
    this.space = new Space(unknown, conditions, vocabulary);
    this.vocabulary = vocabulary;
    this.tests = conditions.tests(unknown).stream().limit(vocabulary.tests()).toList();
    conditions.tests(unknown).stream()
        .limit(MAX_DISEQUATIONS)
        .skip(vocabulary.tests())
        .flatMap(test -> Stream.of(test, Formula.not(test)))
        .filter(test -> test instanceof Formula.Compare c && c.rel() == Formula.Rel.NE)
        .forEach(disequations::add);
  }

  /** Weakens the guess so that it holds of these values. */
  void add(List<Term> values, boolean counterexample) {
    Evaluation evaluation = Evaluation.with(parameters, values);
    List<Term> coordinates = space.coordinates();
    BigInteger[] point = new BigInteger[coordinates.size()];
    Arrays.setAll(
        point, i -> ((Term.Num) evaluation.value(coordinates.get(i)).orElseThrow()).value());
    List<Boolean> outcomes = new ArrayList<>(tests.size());
    tests.forEach(test -> outcomes.add(evaluation.truth(test).orElse(false)));
    cases
        .computeIfAbsent(outcomes, o -> new ConvexSet(space, vocabulary, point))
        .add(point, counterexample);
    disequations.removeIf(test -> !evaluation.truth(test).orElse(false));
    if (vocabulary == Vocabulary.CASES) {
      table.add(values, counterexample);
    }
    relation = null;
  }

  Solution.Relation relation() {
    if (relation == null) {
      boolean exact = vocabulary == Vocabulary.CASES && !table.overflowed();
      relation =
          new Solution.Relation(
              parameters,
              exact
                  ? table.formula(parameters)
                  : Simplify.formula(
                      Formula.and(
                          decide(List.copyOf(cases.keySet()), 0), Formula.and(disequations))));
    }
    return relation;
  }

  /** The cases as a decision tree over the tests from one index on. */
  private Formula decide(List<List<Boolean>> among, int index) {
    if (among.isEmpty()) {
      return Formula.FALSE;
    }
    if (index == tests.size()) {
      return Formula.and(Objects.requireNonNull(cases.get(among.get(0))).conjuncts());
    }
    Formula test = tests.get(index);
    return Formula.or(
        Formula.and(
            test,
            decide(among.stream().filter(outcomes -> outcomes.get(index)).toList(), index + 1)),
        Formula.and(
            Formula.not(test),
            decide(among.stream().filter(outcomes -> !outcomes.get(index)).toList(), index + 1)));
  }
}
