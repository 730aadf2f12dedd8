package org.hochc.core.trusted.transform;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.FreeVariables;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Var;
import org.hochc.core.search.infer.Inference;
import org.hochc.core.search.infer.Rules;
import org.hochc.core.search.infer.Typing;
import org.hochc.core.trusted.clausefile.ClauseFile;
import org.hochc.core.trusted.sorting.SortChecker;
import org.hochc.core.trusted.source.Source;
import org.junit.jupiter.api.Test;

/** The shapes that transformations give. Their soundness is tested against the semantics. */
class TransformedTest {
  private static final String TWO_USES =
      """
      environment
      Up: int -> int -> bool
      Shift: int -> int -> int -> bool
      Twice: (int -> int -> bool) -> int -> int -> bool
      Spare: int -> bool
      program
      y = x + 1 => Up x y
      y = x + k => Shift k x y
      f x y && f y z => Twice f x z
      goal
      E k, a, b, c: int. Twice Up a b && Twice (Shift k) b c && c < a
      """;

  private static final String GROWING =
      """
      environment
      Id: int -> int -> bool
      Wrap: (int -> int -> bool) -> int -> int -> bool
      Build: (int -> int -> bool) -> int -> int -> bool
      program
      Id x x
      f (x + 1) y => Wrap f x y
      n <= 0 && f 0 r => Build f n r
      n > 0 && Build (Wrap f) (n - 1) r => Build f n r
      goal
      E n, r: int. Build Id n r && r < n
      """;

  private static Transformed after(String text, Transformation... steps) {
    Transformed problem = Transformed.of(ClauseFile.read(new Source("test", text)));
    for (Transformation step : steps) {
      problem = problem.then(step);
      assertEquals(Optional.empty(), SortChecker.fault(problem.program()));
    }
    return problem;
  }

  private static List<Integer> arities(Transformed problem, String name) {
    return problem.program().definitions().stream()
        .filter(d -> d.relation().name().equals(name))
        .map(d -> d.parameters().size())
        .toList();
  }

  @Test
  void specialisationCopiesPerShapeAndPassesWhatIsCaptured() {
    Transformed problem = after(TWO_USES, Transformation.SPECIALISE);
    assertTrue(problem.program().isFirstOrder());
    assertEquals(List.of(2, 3), arities(problem, "Twice"));
  }

  @Test
  void originsNameTheFirstProgramThroughSeveralSteps() {
    Transformed first = after(TWO_USES);
    Transformed last = first.then(Transformation.SPECIALISE).then(Transformation.COPY);
    for (LogicProgram.Definition definition : last.program().definitions()) {
      Origin origin = last.origins().get(definition.relation());
      Set<Var> free = FreeVariables.of(Goal.call(origin.relation(), origin.arguments()));
      definition.parameters().forEach(free::remove);
      assertTrue(first.program().byRelation().keySet().containsAll(free), free.toString());
    }
  }

  @Test
  void aGrowingShapeStaysRelational() {
    Transformed problem = after(GROWING, Transformation.SPECIALISE);
    assertFalse(problem.program().isFirstOrder());
    assertEquals(List.of(3), arities(problem, "Build"));
  }

  @Test
  void ghostsStandBeforeEachRelationalParameter() {
    assertEquals(List.of(5), arities(after(GROWING, Transformation.GHOSTS), "Build"));
  }

  @Test
  void defunctionalisationEndsFirstOrder() {
    assertTrue(after(GROWING, Transformation.DEFUNCTIONALISE).program().isFirstOrder());
  }

  @Test
  void copyingSeparatesUsesButNotRecursion() {
    assertEquals(2, arities(after(TWO_USES, Transformation.COPY), "Twice").size());
    assertEquals(1, arities(after(GROWING, Transformation.COPY), "Build").size());
  }

  @Test
  void pruningDropsWhatIsNeverRead() {
    assertEquals(List.of(), arities(after(TWO_USES, Transformation.SIMPLIFY), "Spare"));
    String passedOn =
        """
        environment
        Count: int -> int -> bool
        program
        n = 0 || Count (n - 1) (junk + n) => Count n junk
        goal
        Count (-1) 7
        """;
    assertEquals(List.of(1), arities(after(passedOn, Transformation.SIMPLIFY), "Count"));
  }

  @Test
  void aStepWithNothingToDoIsNotRecorded() {
    Transformed problem = after(TWO_USES, Transformation.SPECIALISE);
    assertSame(problem, problem.then(Transformation.GHOSTS));
  }

  @Test
  void namedJoinsKeepTheClausesLinear() {
    assertTrue(atomsForChoices(80) <= 5 * atomsForChoices(20));
  }

  private static int atomsForChoices(int count) {
    String choices =
        IntStream.range(0, count)
            .mapToObj(i -> "(Up x%d x%d || Up x%d x%d)".formatted(i, i + 1, i + 1, i))
            .collect(Collectors.joining(" && "));
    String text =
        "environment\nUp: int -> int -> bool\nFar: bool\nprogram\nUp x (x + 1)\n"
            + choices
            + " => Far\ngoal\nFar";
    Typing typing =
        Inference.infer(
            after(text, Transformation.NAME_JOINS),
            Rules.PLAIN,
            Deadline.after(Duration.ofSeconds(30)));
    return typing.clauses().clauses().stream().mapToInt(clause -> clause.atoms().size()).sum();
  }
}
