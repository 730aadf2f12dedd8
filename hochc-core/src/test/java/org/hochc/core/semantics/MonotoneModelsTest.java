package org.hochc.core.semantics;

import static org.hochc.core.testing.ClauseProblems.SET;
import static org.hochc.core.testing.ClauseProblems.SET_OF_SETS;
import static org.hochc.core.testing.ClauseProblems.relation;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Sort;
import org.hochc.core.logic.Var;
import org.hochc.core.testing.ClauseProblems;
import org.hochc.core.testing.ClauseProblems.Problem;
import org.hochc.core.testing.Frame;
import org.hochc.core.testing.Frame.Relation;
import org.hochc.core.testing.Frame.Value;
import org.hochc.core.testing.Problems;
import org.hochc.core.testing.Semantics;
import org.junit.jupiter.api.Test;

/** The standard and the monotone semantics, and the reduction of one to the other. */
class MonotoneModelsTest {
  private static final LogicProgram NO_LEAST_MODEL =
      Problems.read("P : ((int -> bool) -> bool) -> bool; Q : int -> bool", "x Q => P x", "false");

  private final Galois galois = new Galois(1);
  private final Semantics standard = new Semantics(galois.standard());
  private final Semantics monotone = new Semantics(galois.monotone());

  @Test
  void theStandardSemanticsHasTwoMinimalModels() {
    List<Map<Var, Value>> models = models(standard, NO_LEAST_MODEL);
    Set<Map<Var, Value>> minimal =
        models.stream()
            .filter(
                model ->
                    models.stream()
                        .noneMatch(
                            other -> !other.equals(model) && Semantics.isBelow(other, model)))
            .collect(Collectors.toSet());
    Var p = NO_LEAST_MODEL.definitions().get(0).relation();
    Var q = NO_LEAST_MODEL.definitions().get(1).relation();
    // Each set of sets is named by its truth on the empty set (bit 0) and on the full set (bit 1).
    Relation a = table(SET_OF_SETS, 0b10);
    Relation c = table(SET_OF_SETS, 0b11);
    Relation d = table(SET_OF_SETS, 0b01);
    assertEquals(
        Set.of(Map.of(q, table(SET, 0), p, setOf(c, d)), Map.of(q, table(SET, 1), p, setOf(a, c))),
        minimal);
  }

  @Test
  void theMonotoneSemanticsHasALeastModel() {
    Map<Var, Value> least = monotone.leastModel(NO_LEAST_MODEL);
    assertTrue(models(monotone, NO_LEAST_MODEL).contains(least));
    assertTrue(
        models(monotone, NO_LEAST_MODEL).stream()
            .allMatch(model -> Semantics.isBelow(least, model)));
  }

  @Test
  void theMonotoneFrameHoldsTheUpwardClosedSets() {
    assertEquals(16, Frame.standard(2).elements(SET_OF_SETS).size());
    assertEquals(6, Frame.monotone(2).elements(SET_OF_SETS).size());
    assertEquals(20, Frame.monotone(3).elements(SET_OF_SETS).size());
  }

  @Test
  void theEmbeddingsFormGaloisConnections() {
    Sort third = relation(SET_OF_SETS);
    List.of(Sort.PROP, SET, SET_OF_SETS, third, relation(SET, Sort.INT, Sort.PROP))
        .forEach(sort -> assertAdjoint(galois, sort));
    assertAdjoint(new Galois(2), SET_OF_SETS);
    assertTrue(
        galois.monotone().relations(third).stream()
            .anyMatch(r -> !galois.i(r).equals(galois.j(r))));
  }

  private static void assertAdjoint(Galois maps, Sort sort) {
    for (Relation s : maps.standard().relations(sort)) {
      for (Relation m : maps.monotone().relations(sort)) {
        assertEquals(maps.l(s).isBelow(m), s.isBelow(maps.i(m)));
        assertEquals(maps.j(m).isBelow(s), m.isBelow(maps.u(s)));
      }
    }
  }

  @Property(tries = 100, seed = "1")
  void aProblemIsSolvableJustIfItsMonotoneProblemIs(@ForAll("tiny") Problem problem) {
    LogicProgram program = problem.program();
    boolean solvable =
        standard.valuations(program).stream()
            .anyMatch(v -> !standard.holds(program.goal(), v) && standard.isModel(program, v));
    assertEquals(solvable, !Semantics.goalHolds(program, 1));
    Statistics.label("solvable")
        .collect(solvable)
        .coverage(
            mix -> {
              mix.check(true).percentage(share -> share >= 25);
              mix.check(false).percentage(share -> share >= 25);
            });
  }

  @Property(tries = 15, seed = "2")
  void theRightAdjointsCarryModelsToModels(@ForAll("tiny") Problem problem) {
    LogicProgram program = problem.program();
    for (Map<Var, Value> model : models(monotone, program)) {
      Map<Var, Value> image = Galois.pointwise(galois::i, model);
      assertTrue(standard.isModel(program, image));
      assertTrue(monotone.holds(program.goal(), model) || !standard.holds(program.goal(), image));
    }
    for (Map<Var, Value> model : models(standard, program)) {
      Map<Var, Value> image = Galois.pointwise(galois::u, model);
      assertTrue(monotone.isModel(program, image));
      assertTrue(standard.holds(program.goal(), model) || !monotone.holds(program.goal(), image));
    }
  }

  @Provide
  Arbitrary<Problem> tiny() {
    return ClauseProblems.of(
        new ClauseProblems.Shape(
            1,
            List.of(SET, SET_OF_SETS, relation(SET_OF_SETS), Sort.PROP),
            Set.of(ClauseProblems.Feature.GUARDS)));
  }

  private static List<Map<Var, Value>> models(Semantics semantics, LogicProgram program) {
    return semantics.valuations(program).stream()
        .filter(valuation -> semantics.isModel(program, valuation))
        .toList();
  }

  private static Relation table(Sort sort, int bits) {
    return new Relation(sort, BigInteger.valueOf(bits));
  }

  private Relation setOf(Value... members) {
    return galois
        .standard()
        .tabulate(relation(SET_OF_SETS), tuple -> List.of(members).contains(tuple.get(0)));
  }
}
