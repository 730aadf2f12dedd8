package org.hochc.core.semantics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.fail;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Derivation;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.search.derivation.Guide;
import org.hochc.core.search.derivation.Unfolding;
import org.hochc.core.testing.ClauseProblems;
import org.hochc.core.testing.ClauseProblems.Problem;
import org.hochc.core.testing.FiniteProver;
import org.hochc.core.testing.Problems;
import org.hochc.core.testing.Semantics;
import org.hochc.core.trusted.check.DerivationChecker;
import org.hochc.core.trusted.sorting.SortChecker;
import org.hochc.core.trusted.transform.Transformation;
import org.hochc.core.trusted.transform.Transformed;

/** No transformation, alone or after others, changes whether the goal holds. */
class TransformationSoundnessTest {
  private static final int SIZE = 2;

  /** These make integers or data without bound, which no finite frame holds. */
  private static final Set<Transformation> UNBOUNDED =
      Set.of(Transformation.GHOSTS, Transformation.DEFUNCTIONALISE);

  @Property(tries = 100, seed = "3")
  void eachStepKeepsTheAnswer(@ForAll("finite") Problem problem) {
    boolean holds = Semantics.goalHolds(problem.program(), SIZE);
    for (Transformation step : Transformation.values()) {
      Transformed result = Transformed.of(problem.program()).then(step);
      assertAnswer(holds, result);
      Statistics.label(step.keyword() + " changes the program").collect(!result.steps().isEmpty());
    }
    Statistics.label("the goal holds")
        .collect(holds)
        .coverage(
            mix -> {
              mix.check(true).percentage(share -> share >= 25);
              mix.check(false).percentage(share -> share >= 25);
            });
  }

  @Property(tries = 100, seed = "4")
  void stepsInAnyOrderKeepTheAnswer(
      @ForAll("finite") Problem problem, @ForAll("steps") List<Transformation> steps) {
    Transformed result = Transformed.of(problem.program());
    for (Transformation step : steps) {
      result = result.then(step);
    }
    assertAnswer(Semantics.goalHolds(problem.program(), SIZE), result);
  }

  @Property(tries = 50, seed = "5")
  void stepsAreDeterministic(
      @ForAll("finite") Problem problem, @ForAll("steps") List<Transformation> steps) {
    String text = Printer.program(problem.program());
    Transformed first = Transformed.of(Problems.read(text));
    Transformed second = Transformed.of(Problems.read(text));
    for (Transformation step : steps) {
      first = first.then(step);
    }
    for (Transformation step : first.steps()) {
      second = second.then(step);
    }
    assertEquals(Printer.program(first.program()), Printer.program(second.program()));
  }

  private static void assertAnswer(boolean holds, Transformed result) {
    LogicProgram program = result.program();
    Supplier<String> shown = () -> result.steps() + "\n" + Printer.clauses(program);
    assertEquals(Optional.empty(), SortChecker.fault(program), shown);
    if (Collections.disjoint(result.steps(), UNBOUNDED)) {
      assertEquals(holds, Semantics.goalHolds(program, SIZE), shown);
    } else if (holds) {
      Prover prover = new FiniteProver(SIZE);
      Derivation derivation =
          Unfolding.search(
                  program, Map.of(), Guide.NONE, prover, Deadline.after(Duration.ofSeconds(30)))
              .orElseGet(() -> fail(shown));
      assertInstanceOf(
          DerivationChecker.Valid.class,
          DerivationChecker.check(program, derivation, prover),
          shown);
    }
  }

  @Provide
  Arbitrary<Problem> finite() {
    return ClauseProblems.of(new ClauseProblems.Shape(SIZE, ClauseProblems.HIGHER_ORDER, Set.of()));
  }

  @Provide
  Arbitrary<List<Transformation>> steps() {
    return Arbitraries.of(Transformation.class).list().ofMinSize(2).ofMaxSize(4);
  }
}
