package org.hochc.frontend.trusted.ocaml.lower;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.syntax.Reference;
import org.hochc.frontend.trusted.run.machine.Raised;
import org.hochc.frontend.trusted.run.machine.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiled programs do what they do under real OCaml. */
class AgreementTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "order",
        "patterns",
        "structure",
        "modules",
        "values",
        "library",
        "collections",
        "texts",
        "numbers",
        "formats",
        "system",
        "others"
      })
  void resultsExceptionsAndEffectsAgree(String name) {
    String cases = Programs.cases(name);
    List<String> ours =
        ((Value.Text)
                Programs.run(Programs.compile(cases + "let main () = Buffer.contents report")))
            .bytes()
            .lines()
            .toList();
    Reference reference =
        Reference.of(
            "ocaml str.cma unix.cma",
            cases + "let () = print_string (Buffer.contents report)",
            folder);
    assertEquals(0, reference.status(), reference.output());
    List<String> theirs = reference.output().lines().toList();
    assertEquals(theirs.size(), ours.size());
    assertEquals(
        List.of(),
        IntStream.range(0, ours.size())
            .filter(i -> !ours.get(i).equals(theirs.get(i)))
            .mapToObj(i -> "\n" + ours.get(i) + ", but OCaml: " + theirs.get(i))
            .toList());
  }

  /** The reference is older than these functions, so their cases are assertions. */
  @Test
  void whatTheLibraryGainedSinceDoesWhatItsManualSays() {
    Program program =
        Programs.compile(Programs.cases("newer") + "let main () = Buffer.contents report");
    assertEquals(new Value.Text(""), Programs.run(program));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          14 # let main () = assert (1 > 2)
          59 # let ( let* ) x f = f x let main () = let* Some y = None in y + 1
          14 # let main () = ((assert false))
          14 # let main () = begin assert false end
          15 # let main () = (assert false : int)
          15 # let main () = (assert false; 1)
          20 # let main () = List.(assert false)
          23 # let main () = (* é *) assert false
          14 # let main () = (match 1 with 0 -> 0)
          14 # let main () = (function 0 -> 0 | 2 -> 1) 1
          14 # let main () = (fun (Some x) y -> x + y) None
          21 # let main () = (fun y (Some x) -> x + y) 1 None
          20 # let main () = let f (Some x) y = x + y in f None
          14 # let main () = let Some x = None in x
          18 # let main () = let 1 = 2 in 3
          28 # let main () = let y = 1 and [x] = [] in x + y
          4  # let Some x = (None : int option) let main () = x
          18 # let main () = try assert false with Not_found -> 0
          18 # let main () = try assert false with e -> raise e
          """)
  void failuresAreWhereOcamlSays(int column, String text) {
    Program program = Programs.compile(text);
    assertEquals(
        column, assertThrows(Raised.class, () -> Programs.run(program)).origin().span().column());
    String output = Reference.of("ocaml", text + ";; main ()", folder).output();
    assertTrue(output.contains("1, " + column + ")"), output);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          List.hd []       # let main () = 1 + List.hd []
          List.nth [1] 3   # let main () = 1 + List.nth [1] 3
          List.hd          # let main () = [] |> List.rev |> List.hd |> succ
          List.hd          # let main () = List.map List.hd [[]]
          1 / 0            # let main () = 2 + 1 / 0
          [|1|].(1)        # let main () = 2 + [|1|].(1)
          List.combine [] [1] # let main () = List.combine [] [1] |> ignore
          """)
  void aFailureInTheLibraryIsAtTheUsersCall(String call, String text) {
    Program program = Programs.compile(text);
    assertEquals(
        call, assertThrows(Raised.class, () -> Programs.run(program)).origin().span().text());
  }
}
