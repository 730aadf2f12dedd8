package org.hochc.core.trusted.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.testing.ClauseProblems;
import org.hochc.core.testing.ClauseProblems.Problem;
import org.hochc.core.testing.FiniteProver;
import org.hochc.core.testing.Frame;
import org.hochc.core.testing.Frame.Relation;
import org.hochc.core.testing.Frame.Value;
import org.hochc.core.testing.Problems;
import org.hochc.core.testing.Semantics;
import org.hochc.core.trusted.guards.Lar;
import org.junit.jupiter.api.Test;

class TypeCheckerTest {
  private static final String HOLDS =
      "Leq : int -> int -> bool; Holds : (int -> bool) -> int -> bool";
  private static final String HOLDS_CLAUSES = "i <= j => Leq i j; p n => Holds p n";

  private final Semantics semantics = new Semantics(Frame.monotone(2));

  private static TypeChecker.Result check(
      LogicProgram program, Map<Var, RefinementType> types, int size) {
    FiniteProver prover = new FiniteProver(size);
    TypeChecker.Result result = TypeChecker.check(program, types, prover);
    assertTrue(prover.isClean());
    return result;
  }

  private static TypeChecker.Result check(LogicProgram program, String types) {
    return check(program, Problems.types(program, types), 5);
  }

  private static TypeChecker.Rejected assertRejected(String culprit, TypeChecker.Result result) {
    TypeChecker.Rejected rejected = assertInstanceOf(TypeChecker.Rejected.class, result);
    assertEquals(culprit, rejected.definition().map(Var::name).orElse("goal"));
    return rejected;
  }

  @Test
  void acceptsTheTypesOfAddAndIter() {
    assertEquals(
        new TypeChecker.Accepted(), check(Problems.read(Problems.ITER), Problems.ITER_TYPES));
  }

  @Test
  void namesTheDefinitionAndValuesThatBreakItsType() {
    TypeChecker.Result result =
        check(Problems.read(Problems.ITER), Problems.ITER_TYPES.replace("n <= m", "n < m"));
    assertEquals(
        Map.of("s", "0", "n", "0", "m", "0"),
        Printer.values(assertRejected("Iter", result).values()));
  }

  @Test
  void checksRelationalArguments() {
    TypeChecker.Result result =
        check(Problems.read(Problems.ITER), Problems.ITER_TYPES.replace("z = x + y", "z >= y"));
    assertTrue(assertRejected("goal", result).reason().startsWith("argument 1 of Iter"));
  }

  @Test
  void aParameterTypeMayMentionALaterIndividual() {
    LogicProgram program = Problems.read(HOLDS, HOLDS_CLAUSES, "E i. Holds (Leq i) (i - 1)");
    String types =
        "Leq : i:int -> j:int -> bool[i <= j]; Holds : (x:int -> bool[x > n]) -> n:int ->"
            + " bool[false]";
    assertEquals(new TypeChecker.Accepted(), check(program, types));
  }

  @Test
  void anArgumentIsCheckedUnderTheConjunctsToItsLeftAlone() {
    String types =
        "Leq : i:int -> j:int -> bool[i <= j]; Holds : (x:int -> bool[x > 0]) -> n:int -> bool[n >"
            + " 0]";
    assertEquals(
        new TypeChecker.Accepted(),
        check(Problems.read(HOLDS, HOLDS_CLAUSES, "E i. i > 0 && Holds (Leq i) 0"), types));
    // Were each call checked under the other's refinement, both would pass.
    assertRejected(
        "goal",
        check(Problems.read(HOLDS, HOLDS_CLAUSES, "Holds (Leq 0) 0 && Holds (Leq 0) 0"), types));
    assertRejected(
        "goal",
        check(
            Problems.read(HOLDS, HOLDS_CLAUSES, "E i. (i > 0 && Leq 1 0) || Holds (Leq i) 0"),
            types));
  }

  @Test
  void aVariableBoundTwiceIsTwoConstants() {
    Var x = Var.integer("x");
    Goal twice =
        Goal.and(
            Goal.exists(List.of(x), Goal.of(Formula.equal(x, Term.of(0)))),
            Goal.exists(List.of(x), Goal.of(Formula.equal(x, Term.of(1)))));
    assertRejected("goal", check(new LogicProgram(List.of(), twice), Map.of(), 2));
  }

  @Test
  void rejectsTypesThatAreMissingOpenOrOfAnotherSort() {
    LogicProgram program = Problems.read("P : bool", "", "false");
    Var p = program.definitions().get(0).relation();
    RefinementType open =
        new RefinementType(List.of(), Formula.equal(Var.integer("k"), Term.of(0)));
    assertEquals("it has no type", assertRejected("P", check(program, Map.of(), 2)).reason());
    assertEquals(
        "k is not bound", assertRejected("P", check(program, Map.of(p, open), 2)).reason());
    assertEquals(
        "the type does not refine the sort",
        assertRejected("P", check(program, Map.of(p, RefinementType.top(ClauseProblems.SET)), 2))
            .reason());
  }

  @Test
  void subtypingIsContravariantInParameters() {
    String sort = "(int -> bool) -> bool";
    RefinementType general = Problems.type(sort, "(x:int -> bool[x > 0]) -> bool[false]");
    RefinementType special = Problems.type(sort, "(x:int -> bool[x > 1]) -> bool[false]");
    assertTrue(isSubtype(general, special));
    assertFalse(isSubtype(special, general));
  }

  private static boolean isSubtype(RefinementType sub, RefinementType sup) {
    return TypeChecker.checkSubtype(sub, sup, new FiniteProver(2)) instanceof TypeChecker.Accepted;
  }

  @Property(tries = 150, seed = "8")
  void subtypingIsASoundPreorderWithTopAndBottom(@ForAll("oneSort") Problem problem) {
    for (RefinementType sub : problem.types().values()) {
      assertTrue(isSubtype(sub, sub));
      assertTrue(isSubtype(sub, RefinementType.top(sub.sort())));
      assertTrue(isSubtype(RefinementType.bottom(sub.sort()), sub));
      for (RefinementType sup : problem.types().values()) {
        assertTrue(
            !isSubtype(sub, sup)
                || semantics.hasType(semantics.meaning(Lar.of(sub), Map.of()), sup, Map.of()));
      }
    }
  }

  @Property(tries = 1000, seed = "9")
  void acceptedTypesHoldOfTheLeastModel(@ForAll("higherOrder") Problem problem) {
    TypeChecker.Result result = check(problem.program(), problem.types(), 2);
    boolean definitionsPass =
        !(result instanceof TypeChecker.Rejected rejected && rejected.definition().isPresent());
    if (definitionsPass) {
      Map<Var, Value> model = semantics.leastModel(problem.program());
      problem
          .types()
          .forEach(
              (relation, type) ->
                  assertTrue(semantics.hasType((Relation) model.get(relation), type, Map.of())));
      assertFalse(
          result instanceof TypeChecker.Accepted
              && semantics.holds(problem.program().goal(), model));
    }
    Statistics.label("the definitions have their types")
        .collect(definitionsPass)
        .coverage(mix -> mix.check(true).percentage(share -> share >= 10));
  }

  @Property(tries = 150, seed = "10")
  void theLeastModelPassesAndFailsWithoutAnyOneFact(@ForAll("firstOrder") Problem problem) {
    LogicProgram program = problem.program();
    Map<Var, Value> model = semantics.leastModel(program);
    Map<Var, RefinementType> exact = new HashMap<>();
    model.forEach((relation, value) -> exact.put(relation, exactType((Relation) value)));
    assertEquals(
        !semantics.holds(program.goal(), model),
        check(program, exact, 2) instanceof TypeChecker.Accepted);
    model.forEach(
        (relation, value) -> {
          BigInteger table = ((Relation) value).table();
          IntStream.range(0, table.bitLength())
              .filter(table::testBit)
              .forEach(
                  bit -> {
                    Map<Var, RefinementType> damaged = new HashMap<>(exact);
                    damaged.put(
                        relation, exactType(new Relation(relation.sort(), table.clearBit(bit))));
                    assertInstanceOf(TypeChecker.Rejected.class, check(program, damaged, 2));
                  });
        });
  }

  private RefinementType exactType(Relation relation) {
    RefinementType top = RefinementType.top(relation.sort());
    List<Formula> facts = new ArrayList<>();
    for (List<Value> tuple : semantics.frame().tuples(Var.sorts(top.variables()))) {
      if (semantics.frame().holds(relation, tuple)) {
        facts.add(
            Formula.and(
                IntStream.range(0, tuple.size())
                    .mapToObj(
                        i ->
                            Formula.equal(
                                top.variables().get(i), ((Frame.Individual) tuple.get(i)).term()))
                    .toList()));
      }
    }
    return new RefinementType(top.parameters(), Formula.or(facts));
  }

  @Provide
  Arbitrary<Problem> oneSort() {
    return Arbitraries.of(ClauseProblems.HIGHER_ORDER).flatMap(sort -> problems(List.of(sort)));
  }

  @Provide
  Arbitrary<Problem> higherOrder() {
    return problems(ClauseProblems.HIGHER_ORDER);
  }

  @Provide
  Arbitrary<Problem> firstOrder() {
    return problems(ClauseProblems.FIRST_ORDER);
  }

  private static Arbitrary<Problem> problems(List<Sort> sorts) {
    return ClauseProblems.of(new ClauseProblems.Shape(2, sorts, Set.of()));
  }
}
