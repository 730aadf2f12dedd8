package org.hochc.cli.search;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Source;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.search.counterexample.Failures;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The symbolic search, which needs a prover, on failures that sampling misses. */
class ConcolicTest {
  private static final Deadline AMPLE = Deadline.after(Duration.ofMinutes(30));

  private static Failures failures(String text) {
    return new Failures(Compiler.compile(new Source("t.ml", text), Optional.empty()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '`',
      textBlock =
          """
          let main a b = assert (3 * a + b <> 100003 || a - b <> 7777)                          ==> main 26945 19168
          let main x = assert (x / 7 <> -12345 || x mod 7 <> -3)                                ==> main (-86418)
          let main = function [a; b] when a - b = 9001 && a + 2 * b = 1 -> raise Exit | _ -> () ==> main [6001; -3000]
          let main l = assert (List.map (fun x -> 5 * x + 1) l <> [4006; 10006; 15006])         ==> main [801; 2001; 3001]
          let main r = r := 13 * !r + 5; assert (!r <> 130018)                                  ==> main (ref 10001)
          let main i j = if i >= 0 && i < 900 && j >= 0 && j < 900 then let a = Array.make 900 0 in a.(i) <- 3 * i + 1; assert (a.(j) <> 2332) ==> main 777 777
          let main f = assert (7 * f 0 + 1 <> 70008)                                            ==> main (fun _ -> 10001)
          let main () = let n = read_int () in assert (3 * n + 1 <> 30004 || Random.int n <> n - 77) ==> main () 10001 9924
          """)
  void findsANeedle(String program, String expected) {
    Failures failures = failures(program);
    assertEquals(Optional.empty(), failures.sample(AMPLE));
    FailingRun found = failures.explore(new EldaricaBackend(), AMPLE).orElseThrow().run();
    assertEquals(
        expected,
        found.call().orElseThrow()
            + found.choices().stream()
                .map(choice -> " " + choice.text())
                .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let main s = assert (String.length s < 9 || s.[2] <> '#' || Char.code s.[8] * 2 <> 154)",
        "let main a b = assert (a ^ \"/\" ^ b <> \"usr/local\" || a = \"\")",
        "let rec gaps = function a :: (b :: _ as r) -> b = a + 11 && gaps r | _ -> true"
            + " let main l = if gaps l then assert (List.length l < 60)",
        "type t = L | N of t * int * t let rec size = function L -> 0 | N (a, _, b) -> size a + 1 + size b"
            + " let rec above k = function L -> true | N (a, x, b) -> above k a && x > k && above x b"
            + " let main t = if above 7000 t then assert (size t < 20)",
      })
  void findsALongOrParticularInput(String program) {
    Failures failures = failures(program);
    assertEquals(Optional.empty(), failures.sample(AMPLE));
    assertEquals(
        "Assert_failure",
        failures.explore(new EldaricaBackend(), AMPLE).orElseThrow().run().exception());
  }

  @Test
  void endsWhenNoTurnIsLeft() {
    assertEquals(
        Optional.empty(),
        failures("let main a b = if a < b then assert (2 * a + 1 <> 2 * b)")
            .explore(new EldaricaBackend(), AMPLE));
  }
}
