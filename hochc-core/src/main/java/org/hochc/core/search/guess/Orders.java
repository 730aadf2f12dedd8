package org.hochc.core.search.guess;

import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Linear;
import org.hochc.core.logic.Subformulas;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * The comparisons of an unknown's arguments that a {@link SmallModel} can put to the test: flags,
 * orders, bounds at the constants of a dimension, and the clauses' own equations and sums. Of any
 * others, such as {@code i <= n - 3}, tiny values would suggest too much that is false.
 */
final class Orders {
  private static final int MOST_VARIANTS = 4;

  /** Among more arguments than this, tiny values are one or two apart too often by chance. */
  private static final int MOST_WITH_OFFSETS = 3;

  private final Dimensions dimensions;
  private final ClauseConditions conditions;

  /** That an argument is at least a number that some clause passes for it, as a loop starts. */
  private final Map<Unknown, Set<Formula>> starts = new HashMap<>();

  Orders(HornSystem system, Dimensions dimensions) {
    this.dimensions = dimensions;
    conditions =
        new ClauseConditions(
            new HornSystem(
                system.clauses().stream()
                    .map(c -> new HornClause(c.head(), c.body(), byCases(c.constraint())))
                    .toList()));
    system.clauses().forEach(clause -> clause.body().forEach(this::noteStarts));
  }

  private void noteStarts(Atom atom) {
    for (int i = 0; i < atom.arguments().size(); i++) {
      if (atom.arguments().get(i) instanceof Term.Num start
          && dimensions.of(atom.unknown(), i).counts()) {
        starts
            .computeIfAbsent(atom.unknown(), unknown -> new LinkedHashSet<>())
            .add(Formula.compare(Formula.Rel.GE, parameters(atom.unknown()).get(i), start));
      }
    }
  }

  /** For its tests only: a formula whose comparisons are those of each branch of a conditional. */
  private static Formula byCases(Formula formula) {
    if (formula instanceof Formula.Compare comparison) {
      return Formula.or(
          branches(comparison.left())
              .flatMap(
                  x ->
                      branches(comparison.right())
                          .map(y -> Formula.compare(comparison.rel(), x, y)))
              .limit(MOST_VARIANTS)
              .filter(variant -> !(variant instanceof Formula.Bool))
              .toList());
    }
    return new Formula.And(Subformulas.of(formula).stream().map(Orders::byCases).toList());
  }

  private static Stream<Term> branches(Term term) {
    if (term instanceof Term.Ite ite) {
      return Stream.of(ite.then(), ite.otherwise()).flatMap(Orders::branches).limit(MOST_VARIANTS);
    }
    return term instanceof Term.Arith sum
        ? branches(sum.left())
            .flatMap(x -> branches(sum.right()).map(y -> Term.arith(sum.op(), x, y)))
            .limit(MOST_VARIANTS)
        : Stream.of(term);
  }

  List<Var> parameters(Unknown unknown) {
    return conditions.parameters(unknown);
  }

  /** Plainest first. */
  List<Formula> of(Unknown unknown) {
    List<Var> parameters = parameters(unknown);
    Set<Formula> found = new LinkedHashSet<>();
    for (int i : dimensions.flags(unknown)) {
      // Only the clauses keep a flag from other values, so a guess has to tell those apart.
      found.add(Formula.compare(Formula.Rel.GE, parameters.get(i), Term.of(1)));
      found.add(Formula.equal(parameters.get(i), Term.of(1)));
      found.add(Formula.equal(parameters.get(i), Term.of(0)));
    }
    for (int i = 0; i < parameters.size(); i++) {
      Dimensions.Dimension dimension = dimensions.of(unknown, i);
      Stream<Term> earlier =
          IntStream.range(0, i)
              .filter(j -> dimensions.of(unknown, j).equals(dimension))
              .mapToObj(parameters::get);
      Stream<Term> constants = SmallModel.landmarks(dimension).stream().map(Term::of);
      for (Term other :
          dimension.isFlag() ? List.<Term>of() : Stream.concat(earlier, constants).toList()) {
        for (Formula.Rel rel : List.of(Formula.Rel.LE, Formula.Rel.GE, Formula.Rel.EQ)) {
          found.add(Formula.compare(rel, parameters.get(i), other));
        }
      }
    }
    found.addAll(starts.getOrDefault(unknown, Set.of()));
    Set<Var> crowded = new HashSet<>();
    IntStream.range(0, parameters.size())
        .boxed()
        .collect(Collectors.groupingBy(i -> dimensions.of(unknown, i)))
        .values()
        .stream()
        .filter(alike -> alike.size() > MOST_WITH_OFFSETS)
        .forEach(alike -> alike.forEach(i -> crowded.add(parameters.get(i))));
    conditions.tests(unknown).stream()
        .filter(test -> isWorthKeeping(test, crowded))
        .forEach(found::add);
    return List.copyOf(found);
  }

  /** Whether a test says more than a bound, on one argument or on the difference of two. */
  private static boolean isWorthKeeping(Formula test, Set<Var> crowded) {
    if (!(test instanceof Formula.Compare comparison)) {
      return false;
    }
    Map<Term, BigInteger> terms = Linear.difference(comparison).coefficients();
    if (!terms.keySet().stream().allMatch(Var.class::isInstance)) {
      return terms.keySet().stream()
          .allMatch(term -> term instanceof Term.Arith remainder && remainder.op() == Term.Op.MOD);
    }
    boolean equation = comparison.rel() == Formula.Rel.EQ || comparison.rel() == Formula.Rel.NE;
    boolean difference =
        terms.values().stream().reduce(BigInteger.ZERO, BigInteger::add).signum() == 0;
    return terms.size() > 2
        || (terms.size() == 2
            && (!difference || (equation && Collections.disjoint(terms.keySet(), crowded))));
  }
}
