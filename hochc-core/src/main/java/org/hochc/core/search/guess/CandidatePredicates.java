package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Simplify;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/** The comparisons of an unknown's arguments from which implications are made, plainest first. */
final class CandidatePredicates {
  private static final int MAX_CONSTANTS = 6;
  private static final int MAX_SHIFT = 2;
  private static final int MAX_FOR_TRIPLES = 7;
  private static final int MAX_FOR_PAIRS = 24;

  private final List<Var> parameters;
  private final Set<Formula> found = new LinkedHashSet<>();

  private CandidatePredicates(List<Var> parameters) {
    this.parameters = parameters;
  }

  static List<Formula> of(
      Unknown unknown,
      Dimensions dimensions,
      ClauseConditions conditions,
      List<List<Term>> samples) {
    CandidatePredicates predicates = new CandidatePredicates(conditions.parameters(unknown));
    Map<Dimensions.Dimension, List<Var>> alike = new LinkedHashMap<>();
    Dimensions.Dimension counting = null;
    for (int i = 0; i < unknown.arity(); i++) {
      if (unknown.sorts().get(i).equals(Sort.INT)) {
        Dimensions.Dimension dimension = dimensions.of(unknown, i);
        // A function may compute a count that the clauses never compare with the one it equals.
        counting = counting == null && dimension.counts() ? dimension : counting;
        alike
            .computeIfAbsent(dimension.counts() ? counting : dimension, d -> new ArrayList<>())
            .add(predicates.parameters.get(i));
      }
    }
    dimensions
        .flags(unknown)
        .forEach(i -> predicates.add(predicates.parameters.get(i), Formula.Rel.EQ, Term.of(1)));
    alike.forEach(predicates::addPairs);
    conditions.tests(unknown).forEach(predicates::add);
    alike.forEach(predicates::addBounds);
    List<List<Var>> compared =
        alike.entrySet().stream()
            .filter(entry -> !entry.getKey().counts() && !entry.getKey().isFlag())
            .map(Map.Entry::getValue)
            .toList();
    new Balances(predicates.parameters, alike.getOrDefault(counting, List.of()), compared)
        .of(samples, dimensions.flags(unknown))
        .forEach(predicates::add);
    alike.forEach(predicates::addSums);
    return List.copyOf(predicates.found);
  }

  private void addPairs(Dimensions.Dimension dimension, List<Var> members) {
    for (int i = 0; i < Math.min(members.size(), MAX_FOR_PAIRS); i++) {
      for (Var earlier : members.subList(0, i)) {
        add(members.get(i), Formula.Rel.EQ, earlier);
        if (!dimension.isFlag()) {
          addOrder(members.get(i), earlier);
        }
      }
    }
  }

  /**
   * Values that are only ordered get no bounds but the tests of the clauses: they would be chance.
   */
  private void addBounds(Dimensions.Dimension dimension, List<Var> members) {
    if (!dimension.counts() && !dimension.isFlag()) {
      return;
    }
    List<BigInteger> constants =
        Stream.concat(Stream.of(BigInteger.ZERO), dimension.constants().stream())
            .distinct()
            .sorted(Comparator.comparing(BigInteger::abs))
            .limit(MAX_CONSTANTS)
            .toList();
    members.forEach(member -> constants.forEach(c -> addOrder(member, new Term.Num(c))));
  }

  private void addSums(Dimensions.Dimension dimension, List<Var> members) {
    for (int i = 0; i < Math.min(members.size(), MAX_FOR_PAIRS); i++) {
      Var first = members.get(i);
      for (Var second : members.subList(0, i)) {
        for (int shift = 1; shift <= MAX_SHIFT && dimension.counts(); shift++) {
          addOrder(first, second.plus(Term.of(shift)));
          addOrder(first, second.minus(Term.of(shift)));
        }
        if (dimension.counts() && members.size() <= MAX_FOR_TRIPLES) {
          members.stream()
              .filter(third -> !third.equals(first) && !third.equals(second))
              .forEach(third -> addOrder(third, first.plus(second)));
        }
      }
    }
  }

  private void addOrder(Term left, Term right) {
    add(left, Formula.Rel.LE, right);
    add(left, Formula.Rel.GE, right);
    add(left, Formula.Rel.EQ, right);
  }

  private void add(Term left, Formula.Rel rel, Term right) {
    add(Formula.compare(rel, left, right));
  }

  private void add(Formula predicate) {
    Formula normal = Simplify.formula(predicate);
    if (!(normal instanceof Formula.Bool)
        && !found.contains(Simplify.formula(Formula.not(normal)))) {
      found.add(normal);
    }
  }
}
