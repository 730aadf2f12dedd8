package org.hochc.eldarica;

import static org.hochc.core.testing.HornExamples.*;
import static org.hochc.eldarica.Checks.*;
import static org.junit.jupiter.api.Assertions.*;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.*;
import net.jqwik.api.statistics.Statistics;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Solution;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Quantifiers;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.search.simplify.Simplified;
import org.hochc.core.search.simplify.Simplifier;
import org.hochc.core.search.simplify.Slices;
import org.hochc.core.testing.HornExamples;

/**
 * The simplifier against Eldarica, on random clauses. Recursion runs down a bounded argument, so
 * that Eldarica always answers.
 */
class SimplifierPropertiesTest {
  private static final List<Unknown> UNKNOWNS =
      IntStream.range(0, 4).mapToObj(i -> relation("p" + i, 3)).toList();
  private static final List<Term> VARIABLES =
      List.of(X, Y, Z, Var.integer("u"), Var.integer("v"), Var.integer("w"));

  private static Term term(Random random) {
    Term variable = VARIABLES.get(random.nextInt(VARIABLES.size()));
    return switch (random.nextInt(12)) {
      case 0, 1, 2 -> n(random.nextInt(3));
      case 3 -> variable.plus(n(1));
      case 4 -> variable.minus(term(random));
      case 5 -> n(2).times(variable);
      default -> variable;
    };
  }

  private static Formula constraint(Random random) {
    Formula.Rel rel =
        random.nextBoolean()
            ? Formula.Rel.EQ
            : List.of(Formula.Rel.values()).get(random.nextInt(6));
    return switch (random.nextInt(10)) {
      case 0 -> Formula.or(constraint(random), constraint(random));
      case 1, 2, 3 -> Formula.and(constraint(random), constraint(random));
      case 4 -> Formula.TRUE;
      default -> is(term(random), rel, term(random));
    };
  }

  private static Atom atom(int unknown, Term first, Random random) {
    return at(UNKNOWNS.get(unknown), first, term(random), term(random));
  }

  /** The first argument never grows from body to head, and falls wherever a cycle could close. */
  private static HornClause clause(int head, Random random) {
    Var fuel = Var.integer("fuel");
    Formula constraint = constraint(random);
    if (head == UNKNOWNS.size()) {
      return query(
          Formula.and(constraint, constraint(random)),
          atom(1 + random.nextInt(head - 1), term(random), random));
    }
    if (head == 0 || random.nextInt(3) == 0) {
      return rule(atom(head, n(2), random), constraint);
    }
    if (random.nextInt(3) == 0) {
      return rule(
          atom(head, fuel.minus(n(1)), random),
          Formula.and(constraint, is(fuel, Formula.Rel.GT, n(0))),
          atom(random.nextInt(UNKNOWNS.size()), fuel, random));
    }
    Atom first = atom(random.nextInt(head), fuel, random);
    Atom[] body =
        random.nextInt(3) == 0
            ? new Atom[] {first, atom(random.nextInt(head), term(random), random)}
            : new Atom[] {first};
    return rule(atom(head, fuel, random), constraint, body);
  }

  @Provide
  Arbitrary<HornSystem> systems() {
    return Arbitraries.randomValue(
        random ->
            new HornSystem(
                IntStream.rangeClosed(0, UNKNOWNS.size())
                    .boxed()
                    .flatMap(
                        head ->
                            IntStream.range(0, 1 + random.nextInt(2))
                                .mapToObj(i -> clause(head, random)))
                    .toList()));
  }

  private static HornSolver.Answer solve(HornSystem system) {
    return BACKEND.hornSolver().solve(system, HornSolver.Templates.OFF, ample());
  }

  @Example
  void relationsOverDataComeBackWithoutQuantifiers() {
    HornExamples.Lists lists = HornExamples.Lists.declare();
    Unknown first = new Unknown("first", List.of(lists.type(), Sort.INT));
    Var tail = new Var("tail", lists.type());
    HornSystem system =
        system(
            rule(at(first, lists.cons(X, tail), X.plus(n(1))), is(X, Formula.Rel.GT, n(0))),
            query(is(Y, Formula.Rel.LT, n(2)), at(first, tail, Y)));
    Simplified simplified = Simplifier.simplify(system, Set.of(), ample());
    assertEquals(List.of(), simplified.system().clauses());
    try (Prover prover = BACKEND.prover(ample())) {
      Solution restored = simplified.restore(new Solution(Map.of()), prover);
      assertModel(system, restored);
      assertFalse(Quantifiers.any(restored.at(at(first, tail, Y))));
    }
  }

  @Property(tries = 300, seed = "3")
  void restoredSolutionsAreModelsAndNoneIsLost(
      @ForAll("systems") HornSystem system, @ForAll boolean keepOne) {
    Simplified simplified =
        Simplifier.simplify(system, keepOne ? Set.of(UNKNOWNS.get(1)) : Set.of(), ample());
    List<HornSolver.Answer> answers =
        Slices.of(simplified.system()).stream().map(SimplifierPropertiesTest::solve).toList();
    boolean solved = answers.stream().allMatch(HornSolver.Solved.class::isInstance);
    Statistics.collect(solved);
    Statistics.coverage(
        coverage ->
            Stream.of(true, false)
                .forEach(kind -> coverage.check(kind).percentage(share -> share > 15)));
    if (!solved) {
      assertInstanceOf(HornSolver.Refuted.class, solve(system));
      return;
    }
    try (Prover prover = BACKEND.prover(ample())) {
      Solution restored =
          simplified.restore(
              Slices.combine(
                  answers.stream().map(answer -> ((HornSolver.Solved) answer).solution()).toList()),
              prover);
      assertModel(system, restored);
      for (Solution.Relation relation : restored.relations().values()) {
        assertFalse(Quantifiers.any(relation.formula()));
        assertTrue(relation.parameters().containsAll(FreeVariables.of(relation.formula())));
      }
    }
  }
}
