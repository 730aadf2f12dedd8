package org.hochc.cli.clauses;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.api.Verdict;
import org.hochc.cli.Run;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's examples, with the real solver and prover. */
class PaperExamplesTest {
  private static final Path EXAMPLES = Path.of("..", "programs", "paper");

  @TempDir Path folder;

  private static String example(String name) {
    return EXAMPLES.resolve(name + ".hochc").toString();
  }

  private static Run solve(String... arguments) {
    return Run.hochc(
        Stream.concat(
                Stream.of("solve", "--format", "json", "--timeout", "60"), Stream.of(arguments))
            .toArray(String[]::new));
  }

  private static Verdict verdict(String clauses, Options options) {
    return Hochc.solve(Input.ofText("test", clauses), options.withTimeout(Duration.ofMinutes(2)))
        .verdict();
  }

  private static Verdict check(String clauses, String types) {
    return verdict(clauses, Options.defaults().withTypes(Input.ofText("types", types)));
  }

  private static String rejection(Verdict verdict) {
    Verdict.Unknown unknown = assertInstanceOf(Verdict.Unknown.class, verdict);
    assertEquals(Verdict.Reason.TYPES_REJECTED, unknown.reason());
    return unknown.explanation();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "iter",
        "iter_program",
        "no_least_model",
        "some_relation",
        "type_guard",
        "keeps_even"
      })
  void thePapersRulesType(String name) {
    assertEquals(List.of("solvable"), solve("--strategy", "paper", example(name)).field("verdict"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"incomplete", "two_uses", "iter_doubles"})
  void thePapersRulesDoNotType(String name) {
    Run run = solve("--strategy", "paper", example(name));
    assertEquals(List.of("unknown"), run.field("verdict"));
    assertEquals(List.of("not typable"), run.field("reason"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"iter", "incomplete", "two_uses", "keeps_even"})
  void printedTypesAreAccepted(String name) throws IOException {
    String types = Run.file(folder, "printed.types", solve(example(name)).field("typeFile").get(0));
    assertEquals(List.of("solvable"), solve("--types", types, example(name)).field("verdict"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"clauses", "program", "horn"})
  void emittedStagesReadBackWithTheSameAnswer(String stage) throws IOException {
    for (String name : List.of("type_guard", "keeps_even_broken")) {
      String emitted =
          Run.file(
              folder, "emitted.hochc", Run.hochc("emit", "--stage", stage, example(name)).out());
      assertEquals(solve(example(name)).field("verdict"), solve(emitted).field("verdict"));
    }
  }

  @Test
  void theTypesOfAddAndIterAreAccepted() {
    assertEquals(
        List.of("solvable"),
        solve("--types", EXAMPLES.resolve("iter.types").toString(), example("iter"))
            .field("verdict"));
  }

  @Test
  void wrongTypesGetTheDefinitionAndValuesThatBreakIt() {
    String reason = rejection(check(Problems.ITER, Problems.ITER_TYPES.replace("n <= m", "n < m")));
    assertTrue(reason.startsWith("the types fail at Iter: "), reason);
    assertTrue(reason.endsWith(", with s = 0, n = 0, m = 0"), reason);
  }

  @Test
  void aRelationWithoutATypeHasTheTopType() {
    Verdict verdict =
        check(Problems.ITER, Problems.ITER_TYPES.lines().skip(1).findFirst().orElseThrow());
    assertTrue(rejection(verdict).contains("(the file gives no type to Add)"));
  }

  @Test
  void aTypeFileMayTypeATransformedProgram() {
    String types =
        """
        using specialise
        Add : x:int -> y:int -> z:int -> bool[z = x + y]
        Iter : s:int -> n:int -> m:int -> bool[s < 0 || m >= n && m >= 0]\
        """;
    assertInstanceOf(Verdict.Solvable.class, check(Problems.ITER, types));
  }

  @Test
  void theSolversDerivationGuidesASearchThatIsTooWideAlone() {
    String clauses = "edge x y => Path edge x y; Path edge x y && Path edge y z => Path edge x z";
    LogicProgram program =
        Problems.read(
            "Path : (int -> int -> bool) -> int -> int -> bool",
            clauses,
            "Path (\\a b. b = a + 3) 0 48");
    Verdict verdict = verdict(Printer.clauses(program), Options.defaults());
    assertEquals(32, assertInstanceOf(Verdict.Unsolvable.class, verdict).derivation().size());
  }

  @Test
  void aDerivationMayRestOnAQuantifiedConstraint() {
    String clause = "n > 1 && (A d. 1 < d && d < 4 => n != 2 * d) => P n";
    Verdict verdict =
        verdict(
            Printer.clauses(Problems.read("P : int -> bool", clause, "E n. P n && 3 < n && n < 6")),
            Options.defaults());
    assertEquals(Map.of("n", "5"), assertInstanceOf(Verdict.Unsolvable.class, verdict).values());
  }
}
