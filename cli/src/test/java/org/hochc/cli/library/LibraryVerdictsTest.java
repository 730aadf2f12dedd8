package org.hochc.cli.library;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.hochc.api.Counterexample;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Integers;
import org.hochc.api.Options;
import org.hochc.api.Verdict;
import org.hochc.cli.Run;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.testing.Tools;
import org.hochc.core.trusted.source.Source;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.trusted.encode.Encoding;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts on programs that lean on the library: on its input, and on what it leaves open. */
class LibraryVerdictsTest {
  @TempDir Path scratch;

  private static Verdict verdict(String text) {
    return verdict(text, Integers.UNBOUNDED);
  }

  private static Verdict verdict(String text, Integers integers) {
    return Hochc.verify(
            Input.ofText("t.ml", text),
            Options.defaults().withIntegers(integers).withTimeout(Duration.ofMinutes(1)))
        .verdict();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          End_of_file § let () = print_string (read_line ())
          Assert_failure § let () = try assert (String.length (read_line ()) < 2) with End_of_file -> ()
          Assert_failure § let () = try Scanf.scanf "%c%c" (fun a b -> assert (a <> b)) with End_of_file -> ()
          Assert_failure § let () = assert (Array.length Sys.argv < 3)
          Sys_error § let () = close_in (open_in "t.ml")
          Assert_failure § let () = match open_in "absent" with ic -> (try assert (input_char ic = 'a') with End_of_file -> ()) | exception Sys_error _ -> ()
          Invalid_argument § let main n = if Random.int 0 = 3 then ignore (Random.int (n - n))
          Assert_failure § let () = assert (Random.float 1. > 0. || Random.State.int (Random.State.make [||]) 5 < 2 || Random.int64 9L < 1L)
          Division_by_zero § let main n = Printf.printf "%f %a" (Sys.time ()) (fun _ n -> print_int (1 / n)) n
          Assert_failure § let main (n : nativeint) (m : int32) = assert (n <= 0n || m >= 0l)
          Assert_failure § let main u = assert (Uchar.to_int u < 70000)
          Assert_failure § let main a b = if Bytes.length a = 1 && a = b then (Bytes.set a 0 'x'; Bytes.set b 0 'y'; assert (Bytes.get a 0 = 'x'))
          Assert_failure § let main a b = let t = Hashtbl.create 1 in Hashtbl.add t 1 a; Hashtbl.add t 2 b; assert (Hashtbl.fold (fun _ -> ( + )) t 0 < 2)
          Not_found § module M = Map.Make (Int) let main k = M.find k (M.singleton 0 ())
          """)
  void aWitnessReplaysWhatWasRead(String exception, String text)
      throws IOException, InterruptedException {
    Counterexample failure = assertInstanceOf(Verdict.Unsafe.class, verdict(text)).counterexample();
    assertEquals(exception, failure.exception());
    Run run =
        Run.process(
            new ProcessBuilder(
                Tools.require("ocaml").toString(),
                Run.file(scratch, "witness.ml", failure.witness())));
    assertTrue(run.err().contains("Exception:") && run.err().contains(exception), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          let rec count n = match read_line () with _ -> count (n + 1) | exception End_of_file -> n let () = assert (count 0 >= 0)
          let () = if Array.length Sys.argv < 2 then exit 1; print_string Sys.argv.(1)
          let main n = if n > 0 then Bytes.set (Bytes.make n ' ') (n - 1) 'x'
          let main n = if n > 0 && n < 9 then Format.printf "@[%a@]@." (fun ppf k -> Format.fprintf ppf "%d" (n / k)) (1 + Random.int n)
          let main n = assert (Int32.to_int (Int32.of_int n) < 0x8000_0000)
          let rec from i () = Seq.Cons (i, from (i + 1)) let main () = Seq.iter (fun x -> assert (x >= 0)) (from 0)
          let main () = assert (List.mem abs [ abs ] && stdout != stderr)
          """)
  void isSafe(String text) {
    assertEquals(Verdict.Kind.SAFE, verdict(text).kind());
  }

  @Test
  void aLoopToTheGreatestIntegerEnds() {
    String text = "let () = for _ = max_int - 1 to max_int do () done; assert false";
    assertEquals(Verdict.Kind.UNSAFE, verdict(text, Integers.OCAML).kind());
  }

  @Test
  void onlyOcamlsIntegersLimitTheLengthOfAnArray() {
    String text = "let main n = if n > Sys.max_array_length then ignore (Array.make n 0)";
    assertEquals(Verdict.Kind.UNSAFE, verdict(text, Integers.OCAML).kind());
    assertEquals(Verdict.Kind.SAFE, verdict(text, Integers.UNBOUNDED).kind());
  }

  /** No run is made here, so that the encoding has to allow each failure by itself. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '`',
      textBlock =
          """
          let main () = assert ("yes" == "yes")
          let main () = let b = Bytes.create 2 in assert (Bytes.get b 0 = Bytes.get b 1)
          let main () = let t = Hashtbl.create 1 and k = ref 0 in Hashtbl.add t k (); incr k; Hashtbl.find t k
          let main () = let t = Hashtbl.create 1 in Hashtbl.add t 1 (); Hashtbl.add t 2 (); assert (Hashtbl.fold (fun k _ _ -> k) t 0 = 1)
          let main () = let t = Hashtbl.create 1 in Hashtbl.add t 1 (); try Hashtbl.iter (fun _ () -> Hashtbl.add t 2 ()) t with _ -> ()
          let main i = try ignore (Array.unsafe_get [| 1 |] i) with _ -> ()
          let main () = close_out stdout; print_endline "late"
          let rec from i () = Seq.Cons (i, from (i + 1)) let main () = Seq.iter (fun x -> assert (x < 3)) (from 0)
          let rec from i () = assert (i < 3); Seq.Cons (0, from (i + 1)) let main () = Seq.iter ignore (from 0)
          """)
  void noViewProves(String text) {
    Deadline ample = Deadline.after(Duration.ofMinutes(2));
    for (Encoding encoding :
        Views.of(Compiler.compile(new Source("t.ml", text), Optional.empty()), ample).all()) {
      assertInstanceOf(
          HornSolver.Refuted.class,
          new EldaricaBackend()
              .hornSolver()
              .solve(
                  Portfolio.firstOrder(encoding.view().program(), Strategy.AUTO, ample),
                  HornSolver.Templates.OFF,
                  ample),
          encoding.view().name());
    }
  }
}
