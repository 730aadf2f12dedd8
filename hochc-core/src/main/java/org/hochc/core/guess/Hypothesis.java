package org.hochc.core.guess;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Evaluation;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.jspecify.annotations.Nullable;

/** The guess for one unknown: a region for each way that its tests have been seen to fall. */
final class Hypothesis {

  private final List<Var> parameters;
  private final Space space;
  private final Vocabulary vocabulary;
  private final List<Formula> tests;
  private final Map<List<Boolean>, Region> cases = new LinkedHashMap<>();
  private final Table table = new Table();
  private Solution.@Nullable Relation relation;

  Hypothesis(Unknown unknown, Conditions conditions, Vocabulary vocabulary) {
    this.parameters = conditions.parameters(unknown);
    this.space = new Space(unknown, conditions, vocabulary);
    this.vocabulary = vocabulary;
    this.tests = conditions.tests(unknown).stream().limit(vocabulary.tests()).toList();
  }

  /** Weakens the guess so that it holds of these values. */
  void add(List<Term> values, boolean counterexample) {
    Map<Var, Term> assignment = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      assignment.put(parameters.get(i), values.get(i));
    }
    Evaluation evaluation = Evaluation.with(assignment);
    BigInteger[] point =
        space.coordinates().stream()
            .map(c -> ((Term.Num) evaluation.value(c).orElseThrow()).value())
            .toArray(BigInteger[]::new);
    List<Boolean> outcomes =
        tests.stream().map(test -> evaluation.truth(test).orElse(false)).toList();
    cases
        .computeIfAbsent(outcomes, o -> new Region(space, vocabulary, point))
        .add(point, counterexample);
    table.add(values);
    relation = null;
  }

  Solution.Relation relation() {
    if (relation == null) {
      boolean exact = vocabulary == Vocabulary.TABLES && !table.overflowed();
      relation =
          new Solution.Relation(
              parameters,
              exact
                  ? table.formula(parameters)
                  : Simplify.formula(decide(List.copyOf(cases.keySet()), 0)));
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
