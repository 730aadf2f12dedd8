package org.hochc.core.search.derivation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Derivation;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.testing.ClauseProblems;
import org.hochc.core.testing.ClauseProblems.Problem;
import org.hochc.core.testing.FiniteProver;
import org.hochc.core.testing.Problems;
import org.hochc.core.testing.Semantics;
import org.hochc.core.trusted.check.DerivationChecker;
import org.junit.jupiter.api.Test;

/** The search for derivations, and their checker. */
class UnfoldingTest {
  private static final String SUM = "n <= 0 => Sum n 0; n > 0 && Sum (n - 1) r => Sum n (r + n)";

  private final Prover prover = new FiniteProver(2);

  private Optional<Derivation> search(LogicProgram program, Map<Var, Term> inputs) {
    return Unfolding.search(
        program, inputs, Guide.NONE, prover, Deadline.after(Duration.ofSeconds(20)));
  }

  private DerivationChecker.Valid refute(LogicProgram program, Map<Var, Term> inputs) {
    return assertInstanceOf(
        DerivationChecker.Valid.class,
        DerivationChecker.check(program, search(program, inputs).orElseThrow(), prover));
  }

  private DerivationChecker.Valid refute(String environment, String clauses, String goal) {
    return refute(Problems.read(environment, clauses, goal), Map.of());
  }

  private static List<String> facts(DerivationChecker.Valid valid) {
    return valid.facts().stream()
        .skip(1)
        .map(fact -> Printer.goal(fact.atom()) + " " + fact.premises())
        .toList();
  }

  @Test
  void derivesAHigherOrderGoalOnValues() {
    DerivationChecker.Valid valid =
        refute(Problems.read(Problems.ITER.replace("n > m", "m = 3")), Map.of());
    assertEquals(Map.of("n", "2", "m", "3"), Printer.values(valid.values()));
    assertEquals(
        List.of(
            "Iter Add 0 2 3 [2, 5]",
            "Iter Add 0 1 1 [3, 4]",
            "Iter Add 0 0 0 []",
            "Add 1 0 1 []",
            "Add 2 1 3 []"),
        facts(valid));
  }

  @Test
  void followsALongComputation() {
    assertEquals(
        Map.of("r", "200010000"),
        Printer.values(refute("Sum : int -> int -> bool", SUM, "E r. Sum 20000 r").values()));
  }

  @Test
  void findsAnInputThatNeedsManyChoices() {
    assertEquals(
        Map.of("n", "1000"),
        Printer.values(refute("Sum : int -> int -> bool", SUM, "E n. Sum n 500500").values()));
  }

  @Test
  void isFairToABranchBehindOnesThatNeverEnd() {
    String clauses = "Loop (x + 1) => Loop x; Loop x => P x; P (x + 1) && P (x + 2) => P x; P 7";
    assertEquals(
        List.of("P 6 [2, 3]"),
        facts(refute("Loop, P : int -> bool", clauses + "; P 8", "P 6")).subList(0, 1));
  }

  @Test
  void derivesAtomsWithoutUnknownsOneAtATime() {
    String clauses =
        "Tree 0; n > 0 && Tree (n - 1) && Tree (n - 1) => Tree n; Tree (n - 1) && Never => Tree n";
    assertEquals(
        1 << 8, refute("Tree : int -> bool; Never : bool", clauses, "Tree 7").facts().size());
  }

  @Test
  void lengthensBranchesWhileItAddsChoices() {
    String clauses = "n < 2 => Fib n n; n >= 2 && Fib (n - 1) a && Fib (n - 2) b => Fib n (a + b)";
    assertEquals(
        Map.of("n", "15"),
        Printer.values(refute("Fib : int -> int -> bool", clauses, "E n. Fib n 610").values()));
  }

  @Test
  void startsFromGivenInputs() {
    LogicProgram program =
        Problems.read("Sum : int -> int -> bool", SUM, "E n, r. Sum n r && r > n");
    assertEquals(
        Map.of("n", "9", "r", "45"),
        Printer.values(refute(program, Map.of(program.inputs().get(0), Term.of(9))).values()));
    assertEquals(Optional.empty(), search(program, Map.of(program.inputs().get(0), Term.of(1))));
  }

  @Test
  void buildsValuesOfDataTypes() {
    LogicProgram program =
        Problems.read(
            "data\nlist = Nil | Cons int list\n"
                + Problems.text(
                    "Len : list -> int -> bool",
                    "Len Nil 0; Len t n => Len (Cons h t) (n + 1)",
                    "E l. Len l 2"));
    assertEquals(
        Map.of("l", "Cons 0 (Cons 0 Nil)"), Printer.values(refute(program, Map.of()).values()));
  }

  @Test
  void abbreviatesClosuresThatDouble() {
    String clauses = "Grow f 0; n > 0 && Grow (\\x. f x || f (x + 1)) (n - 1) => Grow f n";
    List<String> facts =
        facts(refute("Grow : (int -> bool) -> int -> bool", clauses, "Grow (\\x. x = 0) 60"));
    assertEquals("Grow _ 0 []", facts.get(60));
  }

  @Test
  void givesUpOnNumbersThatExplode() {
    assertEquals(
        Optional.empty(),
        search(Problems.read("P : int -> bool", "P (x * x) => P x", "P 2"), Map.of()));
  }

  @Test
  void stopsAtItsDeadline() {
    assertThrows(
        Deadline.Expired.class,
        () ->
            Unfolding.search(
                Problems.read("P : int -> bool", "P (x + 1) || P (x + 2) => P x", "P 0"),
                Map.of(),
                Guide.NONE,
                prover,
                Deadline.after(Duration.ofMillis(50))));
  }

  @Test
  void theCheckerRejectsADamagedDerivation() {
    LogicProgram program = Problems.read("Sum : int -> int -> bool", SUM, "E r. Sum 2 r");
    List<Derivation.Step> steps = search(program, Map.of()).orElseThrow().steps();
    List<List<Derivation.Step>> damaged =
        new ArrayList<>(
            List.of(
                List.of(),
                steps.subList(0, steps.size() - 1),
                Stream.concat(steps.stream(), steps.stream()).toList()));
    for (int i = 0; i < steps.size(); i++) {
      Derivation.Step step = steps.get(i);
      for (Derivation.Step other :
          List.of(
              new Derivation.Step(
                  step.cases(),
                  step.witnesses().stream().map(value -> value.plus(Term.of(1))).toList()),
              new Derivation.Step(
                  step.cases(),
                  step.witnesses().stream().<Term>map(value -> Var.integer("any")).toList()),
              new Derivation.Step(
                  step.cases().stream().map(index -> 1 - index).toList(), step.witnesses()),
              new Derivation.Step(List.of(), List.of()))) {
        List<Derivation.Step> changed = new ArrayList<>(steps);
        if (!changed.set(i, other).equals(other)) {
          damaged.add(changed);
        }
      }
    }
    damaged.forEach(
        wrong ->
            assertInstanceOf(
                DerivationChecker.Invalid.class,
                DerivationChecker.check(program, new Derivation(wrong), prover)));
  }

  @Property(tries = 200, seed = "11")
  void thereIsADerivationJustIfTheGoalHolds(@ForAll("finite") Problem problem) {
    LogicProgram program = problem.program();
    if (Semantics.goalHolds(program, 2)) {
      assertFalse(refute(program, Map.of()).facts().isEmpty());
    } else {
      assertEquals(Optional.empty(), searchBriefly(program));
    }
  }

  private Optional<Derivation> searchBriefly(LogicProgram program) {
    try {
      return Unfolding.search(
          program, Map.of(), Guide.NONE, prover, Deadline.after(Duration.ofMillis(20)));
    } catch (Deadline.Expired e) {
      return Optional.empty();
    }
  }

  @Provide
  Arbitrary<Problem> finite() {
    return ClauseProblems.of(new ClauseProblems.Shape(2, ClauseProblems.HIGHER_ORDER, Set.of()));
  }

  @Test
  void aStepMayRepeatOnlyAnEqualAtomThatIsFullyDerived() {
    LogicProgram program = Problems.read("P : int -> bool", "P 1; P x => P x", "E y. P 1 && P y");
    Derivation.Step fact = new Derivation.Step(List.of(0), List.of());
    Derivation.Step loop = new Derivation.Step(List.of(1), List.of());
    Derivation.Step again = Derivation.Step.repeating(1);
    BiFunction<Integer, List<Derivation.Step>, Boolean> valid =
        (y, steps) -> {
          List<Derivation.Step> all = new ArrayList<>(steps);
          all.add(0, new Derivation.Step(List.of(), List.of(Term.of(y))));
          return DerivationChecker.check(program, new Derivation(all), prover)
              instanceof DerivationChecker.Valid;
        };
    assertTrue(valid.apply(1, List.of(fact, again)));
    assertTrue(valid.apply(1, List.of(loop, fact, again)));
    assertFalse(valid.apply(2, List.of(fact, again)));
    assertFalse(valid.apply(1, List.of(loop, again, again)));
    assertFalse(valid.apply(1, List.of(loop, loop, again, fact)));
    assertFalse(valid.apply(1, List.of(again, fact)));
  }
}
