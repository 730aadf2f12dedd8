package org.hochc.cli.clauses;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hochc.cli.Run;
import org.hochc.core.testing.Problems;
import org.hochc.core.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The three formats that {@code solve} reads, from text to report. */
class DialectsTest {
  private static final String COUNT =
      """
      %HES
      S =v n < 0 \\/ Count$ n (\\r. r >= n).
      Count$ x k =v (x > 0 \\/ k 0) /\\ (x <= 0 \\/ Count$ (x - 1) (\\r. k (r + 1))).
      """;

  @TempDir Path folder;

  private Run solve(String text, String... flags) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("solve", "--timeout", "60"));
    arguments.addAll(List.of(flags));
    arguments.add(Run.file(folder, "problem.in", text));
    return Run.hochc(arguments.toArray(String[]::new));
  }

  private String verdict(String text, String... flags) throws IOException {
    return solve(text, flags).out().split(" ", -1)[1];
  }

  @Test
  void aValidFormulaHasTypesInItsOwnNamesAndPolarity() throws IOException {
    assertTrue(solve(COUNT).out().contains("the formula is valid"));
    String printed = solve(COUNT, "--format", "json").field("typeFile").get(0);
    assertTrue(printed.startsWith("`Count$` : x:int -> ("), printed);
    String mine = "`Count$` : x:int -> (r:int -> bool[r >= x]) -> bool[true]";
    for (String types : List.of(printed, mine)) {
      assertEquals("solvable", verdict(COUNT, "--types", Run.file(folder, "t", types)));
    }
    assertEquals(
        "unknown", verdict(COUNT, "--types", Run.file(folder, "t", mine.replace(">=", ">"))));
  }

  @Test
  void anInvalidFormulaIsShownFalse() throws IOException {
    Run run =
        solve("%HES S =v n != 1 \\/ A n (\\r. r < 2 \\/ r > 2). A x k =v k (x + 1) /\\ A x k.");
    assertEquals(
        List.of(
            "  the formula is invalid for n = 1, as each of these is false:",
            "    1. ∀n. n != 1 \\/ A n (\\r. r < 2 \\/ r > 2)  (from 2)",
            "    2. A 1 (\\r. r < 2 \\/ r > 2)"),
        run.out().lines().skip(1).toList());
  }

  @Test
  void aFolderGivesItsHesFiles() throws IOException {
    for (String name : List.of("a.hes", "b.in", "c.smt2")) {
      Run.file(folder, name, "%HES S =v true.");
    }
    assertEquals(
        List.of("hfl"), Run.hochc("solve", "--format", "json", folder.toString()).field("dialect"));
  }

  @ParameterizedTest
  @CsvSource({"size l < 1, solvable", "size l = 3, unsolvable", "Nil? l && 1 div n > 1, solvable"})
  void emittedSmtLibReadsBack(String failure, String verdict) throws IOException {
    String problem =
        "data\nlist = Nil | Cons int list\n"
            + Problems.text(
                "P : list -> bool", "P Nil; P l => P (Cons 1 l)", "E l n. P l && " + failure);
    assertEquals(
        verdict,
        verdict(Run.hochc("emit", "--stage", "smt2", Run.file(folder, "p", problem)).out()));
  }

  @ParameterizedTest
  @CsvSource({
    "(=> (P n b) (= b (= (mod n 2) 0))), solvable",
    "(=> (P n b) (or b (< n 3))), unsolvable",
    "(=> (P n b) (= (div 1 n) (div 1 n))), solvable",
    "(=> (P 0 b) (distinct (div 1 0) 0)), unknown"
  })
  void smtLibHasBooleansAndLeavesDivisionByZeroOpen(String query, String verdict)
      throws IOException {
    String script =
        """
        ; a counter and its parity
        (declare-fun P (Int Bool) Bool)
        (assert (P 0 true))
        (assert (forall ((n Int) (b Bool)) (=> (and (P n b) (< n 4)) (P (+ n 1) (not b)))))
        (assert (forall ((n Int) (b Bool)) %s))
        """;
    assertEquals(verdict, verdict(script.formatted(query)));
  }

  @Test
  void givenTypesHaveACertificate() throws Exception {
    String certificate = Run.file(folder, "proof.smt2", "stale");
    solve(
        Problems.ITER,
        "--types",
        Run.file(folder, "t", Problems.ITER_TYPES),
        "--certificate",
        certificate);
    List<String> answers =
        Run.process(new ProcessBuilder(Tools.require("z3").toString(), certificate))
            .out()
            .lines()
            .toList();
    assertEquals(Set.of("unsat"), Set.copyOf(answers));
    assertTrue(answers.size() > 2, answers::toString);
  }

  @Test
  void aProofByAllRunsReplacesAnOlderCertificate() throws IOException {
    String certificate = Run.file(folder, "proof.smt2", "stale");
    String program = Run.file(folder, "p.ml", "let () = assert (sqrt 4.0 = 2.0)");
    Run run = Run.hochc("verify", "--certificate", certificate, program);
    assertTrue(run.err().contains("this proof has no first-order model"), run.err());
    assertTrue(Files.readString(Path.of(certificate)).contains("no certificate"));
  }
}
