package org.hochc.core.trusted.guards;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Var;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.testing.ClauseProblems;
import org.hochc.core.testing.ClauseProblems.Problem;
import org.hochc.core.testing.Frame;
import org.hochc.core.testing.Frame.Relation;
import org.hochc.core.testing.Problems;
import org.hochc.core.testing.Semantics;
import org.hochc.core.trusted.sorting.SortChecker;
import org.junit.jupiter.api.Test;

class GuardsTest {
  private static final String KEEPS_EVEN = "x:int -> y:int -> bool[x mod 2 = 0 => y mod 2 = 0]";

  private final Semantics semantics = new Semantics(Frame.monotone(2));

  @Test
  void theLargestRelationOfAFirstOrderTypeIsItsRefinement() {
    assertEquals(
        "\\x, y: int. x mod 2 != 0 || y mod 2 = 0",
        Printer.goal(Lar.of(Problems.type("int -> int -> bool", KEEPS_EVEN))));
  }

  @Test
  void anAssertionIsTheGoalThatTheLargestArgumentBreaksIt() {
    LogicProgram program =
        Problems.read(
            "H : (int -> int -> bool) -> int -> bool",
            "",
            "H : (" + KEEPS_EVEN + ") -> z:int -> bool[z != 0]");
    assertEquals(
        "E z: int. z = 0 && H (\\x, y: int. x mod 2 != 0 || y mod 2 = 0) z",
        Printer.goal(program.goal()));
  }

  @Test
  void theLargestRelationHoldsOfEveryArgumentOfAnotherType() {
    RefinementType type =
        Problems.type("(int -> bool) -> bool", "(x:int -> bool[x > 0]) -> bool[false]");
    assertEquals("\\p: int -> bool. E x: int. x <= 0 && p x", Printer.goal(Lar.of(type)));
  }

  @Test
  void aGuardedQuantifierBecomesItsLargestWitness() {
    LogicProgram program =
        Problems.read("P : int -> bool", "", "E n: int. E p: (y:int -> bool[y > n]). p 3 && P n");
    assertEquals("E n: int. 3 > n && P n", Printer.goal(Elim.apply(program).goal()));
    assertEquals(program.inputs(), Elim.apply(program).inputs());
  }

  @Test
  void aQuantifierOverRelationsBecomesTheUniversalRelation() {
    LogicProgram program =
        Problems.read("P : (int -> bool) -> bool", "", "E p: int -> bool. p 3 && P p");
    assertEquals("P (\\x: int. true)", Printer.goal(Elim.apply(program).goal()));
  }

  @Property(tries = 100, seed = "6")
  void comDefinesTheComplementAndLarTheLargestMember(@ForAll("enumerable") Problem problem) {
    problem
        .types()
        .forEach(
            (variable, type) -> {
              Relation largest = semantics.meaning(Lar.of(type), Map.of());
              Goal complement = Com.of(type, new Goal.Ref(variable));
              for (Relation relation : semantics.frame().relations(type.sort())) {
                boolean member = semantics.hasType(relation, type, Map.of());
                assertEquals(!member, semantics.holds(complement, Map.of(variable, relation)));
                assertEquals(member, relation.isBelow(largest));
              }
            });
  }

  @Property(tries = 150, seed = "7")
  void eliminationKeepsTheLeastModelAndTheGoal(@ForAll("guarded") Problem problem) {
    LogicProgram program = problem.program();
    LogicProgram plain = Elim.apply(program);
    assertEquals(Optional.empty(), SortChecker.fault(plain));
    assertFalse(Printer.program(plain).contains("E g"));
    Map<Var, Frame.Value> model = semantics.leastModel(program);
    assertEquals(model, semantics.leastModel(plain));
    assertEquals(semantics.holds(program.goal(), model), semantics.holds(plain.goal(), model));
  }

  @Provide
  Arbitrary<Problem> enumerable() {
    List<Sort> sorts =
        List.of(
            ClauseProblems.GRAPH,
            ClauseProblems.relation(ClauseProblems.SET, Sort.INT),
            ClauseProblems.relation(ClauseProblems.SET_OF_SETS),
            ClauseProblems.relation(Sort.INT, ClauseProblems.SET_OF_SETS));
    return ClauseProblems.of(new ClauseProblems.Shape(2, sorts, Set.of()));
  }

  @Provide
  Arbitrary<Problem> guarded() {
    return ClauseProblems.of(
        new ClauseProblems.Shape(
            2, ClauseProblems.HIGHER_ORDER, Set.of(ClauseProblems.Feature.GUARDS)));
  }
}
