package org.hochc.cli.clauses;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.api.Verdict;
import org.hochc.core.testing.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clause files at the edges of the language, with the real solver and prover. */
class CornersTest {
  private static final Options OPTIONS = Options.defaults().withTimeout(Duration.ofMinutes(1));
  private static final String DATA =
      "data\nbox = Empty | Full int\none = One\ntwo = On | Off\npair = Pair one two\nnat = Zero | Next nat\n";

  private static Verdict solve(String text, Options options) {
    return Hochc.solve(Input.ofText("test", text), options).verdict();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      textBlock =
          """
          x > 3 => P x ~~ P (if (A y. y < 9) then 0 else 4) ~~ UNSOLVABLE
          x > 3 => P x ~~ P (if (E y. y < 9) then 0 else 4) ~~ SOLVABLE
          x = x + 0 => P x ~~ P (Full@1 Empty + 1) ~~ UNSOLVABLE
          P 0 ~~ P (Full@1 Empty) ~~ UNKNOWN
          x != 0 => P x ~~ P (Full@1 Empty) ~~ UNKNOWN
          P := \\true. true > 0 ~~ P 1 ~~ UNSOLVABLE
          """)
  void anArgumentNeedNotHaveAValue(String clause, String goal, Verdict.Kind expected) {
    assertEquals(
        expected, solve(DATA + Problems.text("P : int -> bool", clause, goal), OPTIONS).kind());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ~~ ",
      textBlock =
          """
          E (a b: one) (n: nat). size n < 0 || One? (if One? a then a else b) ~~ UNKNOWN
          E (p q r: pair) (a: two). On? a || Pair? (if On? a then p else if p = q then q else r) ~~ UNKNOWN
          E a b c: two. a != b && b != c && a != c ~~ SOLVABLE
          E p q r: pair. p != q && q != r && p != r ~~ SOLVABLE
          """)
  void aFiniteTypeHasNoOtherValues(String goal, Verdict.Kind expected) {
    Options given = OPTIONS.withTypes(Input.ofText("types", "# none"));
    assertEquals(expected, solve(DATA + Problems.text("", "", goal), given).kind());
  }

  @ParameterizedTest
  @CsvSource({
    "size x mod 2 = 0, SOLVABLE",
    "size x = 3 && Stop0? x, SOLVABLE",
    "size x = 5, UNSOLVABLE"
  })
  void sizesOfManyTypesAreDecided(String constraint, Verdict.Kind expected) {
    String types =
        IntStream.range(0, 8)
            .mapToObj(
                i -> "t%d = Stop%d | Fork%d t%d t%d\n".formatted(i, i, i, (i + 1) % 8, (i + 3) % 8))
            .collect(Collectors.joining());
    assertEquals(
        expected,
        solve("data\n" + types + Problems.text("", "", "E x: t0. " + constraint), OPTIONS).kind());
  }

  @Test
  void anArgumentIsTypedWhereTheConstraintsBesideItAreFalse() {
    String problem =
        """
        %HES
        S =v Halve n (\\r. r + r <= n + 1 \\/ n < 0).
        Halve x k =v x > 1 /\\ Halve (x - 2) (\\r. k (r + 1)) \\/ x <= 1 /\\ k x.
        """;
    String types =
        "using otherwise\nHalve : x:int -> (r:int -> bool[x < 0 || r + r <= x + 1]) -> bool[true]";
    assertEquals(Verdict.Kind.SOLVABLE, solve(problem, OPTIONS).kind());
    assertEquals(
        Verdict.Kind.SOLVABLE,
        solve(problem, OPTIONS.withTypes(Input.ofText("types", types))).kind());
    Input without = Input.ofText("types", types.replace("using otherwise", ""));
    assertEquals(Verdict.Kind.UNKNOWN, solve(problem, OPTIONS.withTypes(without)).kind());
  }
}
