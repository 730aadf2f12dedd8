package org.hochc.cli.clauses;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.hochc.cli.Run;
import org.hochc.core.testing.Tools;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What someone who comes from other Horn solvers expects of {@code solve}. */
class HornSolverUserTest {
  private static final String FIBONACCI =
      """
      (declare-fun fib (Int Int) Bool)
      (assert (forall ((n Int)) (=> (and (>= n 0) (< n 2)) (fib n n))))
      (assert (forall ((n Int) (a Int) (b Int))
        (=> (and (>= n 2) (fib (- n 1) a) (fib (- n 2) b)) (fib n (+ a b)))))
      """;

  private static final String COUNTER =
      """
      (declare-fun |the count| (Int Bool) Bool)
      (declare-fun x!0 () Bool)
      (declare-fun unused (Int) Bool)
      (assert (|the count| 0 true))
      (assert (forall ((n Int) (b Bool)) (=> (|the count| n b) (|the count| (+ n 1) (not b)))))
      (assert (forall ((n Int)) (=> (|the count| n true) (unused n))))
      (assert (forall ((n Int)) (=> (and (|the count| n false) (< n 1)) x!0)))
      (assert (not x!0))
      """;

  private static final String FLAGS =
      """
      (declare-datatypes ((L 0)) (((nil) (cons (|the flag| Bool) (x!0 L)))))
      (declare-fun P (L) Bool)
      (assert (P nil))
      (assert (forall ((l L)) (=> (P l) (P (cons true l)))))
      (assert (forall ((l L)) (=> (P (cons false l)) false)))
      """;

  private static final String LENGTHS =
      """
      (declare-datatypes ((N 0)) (((zero) (next (before N)))))
      (declare-fun Two (N N) Bool)
      (assert (Two zero (next (next zero))))
      (assert (forall ((a N) (b N)) (=> (Two a b) (Two (next a) (next (next b))))))
      (assert (forall ((a N)) (=> (Two a a) false)))
      """;

  private static final String QUOTIENTS =
      """
      (declare-fun Q (Int Int) Bool)
      (assert (forall ((a Int)) (Q a (div a 0))))
      (assert (forall ((a Int) (p Int) (q Int)) (=> (and (Q a p) (Q a q)) (= p q))))
      """;

  @TempDir Path folder;

  private static Run smtLib(String script) {
    return Run.piped(script, "solve", "--timeout", "20", "--format", "smtlib", "-");
  }

  @Test
  void theAnswerStandsAloneOnALine() {
    assertEquals(new Run(0, "sat\n", ""), smtLib(COUNTER + "(check-sat)"));
    assertEquals(
        new Run(1, "unsat\n", ""), smtLib(COUNTER + "(assert x!0) (check-sat) (get-model)"));
    Run open = smtLib("(assert (= (div 1 0) 0))");
    assertEquals(List.of(3, "unknown\n"), List.of(open.status(), open.out()));
    assertTrue(open.err().contains("no derivation passed the checker"), open.err());
    assertEquals(
        new Run(2, "(error \"-, line 1 column 8: unknown symbol a\"\"b\")\n", ""),
        smtLib("(assert |a\"b|)"));
  }

  @Test
  void onlyClausesHaveThatFormat() {
    Run run = Run.piped(Run.SAFE, "verify", "--format", "smtlib", "-");
    assertEquals(List.of(2, ""), List.of(run.status(), run.out()));
  }

  /** With the definitions in place of the declarations, no assertion can be false. */
  @ParameterizedTest
  @ValueSource(
      strings = {COUNTER, FLAGS, LENGTHS, QUOTIENTS, FIBONACCI + "(assert (not (fib 3 (- 1))))"})
  void z3AcceptsTheModel(String script) throws Exception {
    String out = smtLib("(set-logic HORN)" + script + "(check-sat) (get-model)").out();
    assertTrue(out.startsWith("sat\n(\n") && out.endsWith(")\n"), out);
    String model = out.substring("sat\n(".length(), out.length() - 2);
    int start = script.indexOf("(assert");
    List<String> assertions = List.of(script.substring(start).split("(?=\\(assert)", -1));
    String types =
        script.startsWith("(declare-datatypes") ? script.lines().findFirst().orElseThrow() : "";
    String queries =
        assertions.stream()
            .map(
                each ->
                    "(push) (assert (not "
                        + each.substring("(assert".length())
                        + ") (check-sat) (pop)\n")
            .collect(Collectors.joining());
    String file = Run.file(folder, "check.smt2", types + model + queries);
    assertEquals(
        "unsat\n".repeat(assertions.size()),
        Run.process(new ProcessBuilder(Tools.require("z3").toString(), "-T:30", file)).out(),
        model);
  }

  /** As a tree, the derivation would have more steps than unfolding makes. */
  @Test
  void aRefutationBecomesADerivationWithEachFactOnce() {
    Run run =
        Run.piped(
            FIBONACCI + "(assert (not (fib 27 196418)))", "solve", "--timeout", "60", "-v", "-");
    assertTrue(run.out().contains("the solver's derivation: refuted"), run.out());
    assertEquals(
        29, run.out().lines().filter(line -> line.matches(" +\\d+\\. .*")).count(), run.out());
  }

  @Test
  void aFoldersOtherFilesAreNotSkippedInSilence() throws IOException {
    Run.file(folder, "a.hes", "%HES S =v true.");
    assertEquals("", Run.hochc("solve", folder.toString()).err());
    Run.file(folder, "b.in", "%HES S =v true.");
    Run.file(folder, "inner/c.smt2", "(assert false)");
    Run run = Run.hochc("solve", folder.toString());
    assertEquals(0, run.status());
    assertTrue(run.err().contains("skipped 2 .smt2 or .in files"), run.err());
  }

  @ParameterizedTest
  @CsvSource({
    "n / 2 * 2 <= n, solvable, the opposite",
    "n % 2 != -1, solvable, the opposite",
    "-1 / 2 = 0, unsolvable, the opposite",
    "n / 2 / 2 / 2 / 2 / 2 <= n || n < 0, solvable, may depend",
    "n < 0 || n / 2 * 2 <= n, solvable,",
    "n / 2 = 7, unsolvable,",
    "7 / 2 = 3, solvable,"
  })
  void anAnswerThatHangsOnRoundingHasAWarning(
      String formula, String verdict, @Nullable String warning) {
    Run run = Run.piped("%HES S =v " + formula + ".", "solve", "--timeout", "60", "-");
    assertTrue(run.out().startsWith("-: " + verdict), run.out());
    assertEquals(warning != null, run.out().contains("Warning [rounding]"), run.out());
    assertTrue(warning == null || run.out().replaceAll("\\s+", " ").contains(warning), run.out());
  }
}
