package org.hochc.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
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

  @Test
  void anInterfacePointsToItsImplementation() throws IOException {
    assertTrue(
        errorOf("stack.mli", "val size : int")
            .contains("hochc verify --all " + folder.resolve("stack.ml") + ","));
  }
}
