package org.hochc.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.hochc.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A newcomer's mistake is answered with what to write. */
class CommonMistakesTest {
  @TempDir Path folder;

  private String errorOf(String name, String text) throws IOException {
    Run run = Run.hochc("verify", Run.file(folder, name, text));
    assertEquals(2, run.status(), run.toString());
    return run.err();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          let main x = assume (x > 0); assert (x > 0)         # Write "if c then (...)"
          let main x = assert x > 0                           # write assert (x > 0).
          let main x = ignore (x + 1); assert x > 0; ()       # write assert (x > 0).
          let main l = assert List.length l >= 0              # write assert (List.length l >= 0).
          let main x = assert (x + 1) > x                     # write assert ((x + 1) > x).
          let main x = assert (0 <= x < 9)                    # write 0 <= x && x < 9.
          let f x = x + 1 [@@@assert "typeof(f) <: (x:int) -> {r:int | 0 < x < r}"] # write 0 < x && x < r.
          let f x = x + 1 [@@@assert "f : int -> int"]        # as [@@@assert "typeof(f) <: int -> int"].
          let f x = x + 1 [@@@assert "typeof(f) : int -> int"] # as [@@@assert "typeof(f) <: int -> int"].
          open Base let main x = x                            # only OCaml's own standard library
          let main l = Core.List.length l                     # without Core.
          """)
  void theErrorSaysWhatToWrite(String program, String advice) throws IOException {
    String error = errorOf("mistake.ml", program);
    assertTrue(error.contains(advice), error);
    assertFalse(error.contains("-I adds") || error.contains("missing before it"), error);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let main x = assert (x + 1); ()",
        "let main x = if x then assert false else 1 + true",
        "let assume c = () let main x = assume + 1",
        "let f x = x [@@@assert \"typeof(f) <: int ->\"]"
      })
  void otherErrorsGetNoSuchAdvice(String program) throws IOException {
    String error = errorOf("other.ml", program);
    assertFalse(error.contains("rite "), error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          let f x = x - 1 [@@@assert "typeof(f) <: {x:int | x = 5} -> {r:int | r >= 0 && r > x}"] # the result is 4, which breaks r > x, where r = 4 and x = 5
          let f g = g 0 [@@@assert "typeof(f) <: ({y:int | y > 0} -> int) -> int"]                # is called on 0, which breaks y > 0
          let f () = [2] [@@@assert "typeof(f) <: unit -> {l:int list | List.mem 1 l}"]           # the result is [2], which breaks List.mem 1 l
          """)
  void aBrokenSpecificationSaysWhatWasReturnedAndWhatItBreaks(String program, String words) {
    String text = Run.piped(program, "verify", "-").out();
    assertTrue(text.contains(words) && !text.contains("Assert_failure"), text);
    for (String format : new String[] {"--format=json", "--format=sarif", "--all"}) {
      String report = Run.piped(program, "verify", format, "-").out();
      assertTrue(report.contains(words), report);
    }
  }

  @Test
  void claimsForOtherToolsGetAWarningAndOtherCommentsNone() throws IOException {
    Run.file(folder, "claims.mli", "val main : int -> int\n(*@ r = main x\n    ensures r > x *)\n");
    String file =
        Run.file(
            folder,
            "claims.ml",
            """
            let f x = x - 1 [@@ensures fun r -> r > x] [@@inline]
            (*@ r = f x requires x > 0 *)
            (* ensures that (*@ ensures *) in a comment is none *)
            let main x = ignore "(*@ ensures *) [@@ensures]"; f x
            """);
    Run run = Run.hochc("verify", "--strict", file);
    assertEquals(3, run.status(), run.toString());
    assertEquals(
        3,
        run.out().lines().filter(line -> line.startsWith("Warning [ignored-claim]")).count(),
        run.out());
  }

  @Test
  void anInterfacePointsToItsImplementation() throws IOException {
    assertTrue(
        errorOf("stack.mli", "val size : int")
            .contains("hochc verify --all " + folder.resolve("stack.ml") + ","));
  }
}
