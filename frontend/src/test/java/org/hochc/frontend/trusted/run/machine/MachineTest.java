package org.hochc.frontend.trusted.run.machine;

import static org.junit.jupiter.api.Assertions.*;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MachineTest {
  private static final Meter.Budget AMPLE = new Meter.Budget(100_000_000, 50_000_000);

  private Meter meter;
  private boolean wraps;

  /** The result of {@code main ()}, or its exception, as OCaml source. */
  private String outcome(String text, Meter.Budget budget, Deadline deadline) {
    Program program = Compiler.compile(new Source("t.ml", text), Optional.empty());
    Program.Entry main = program.entries().get(0);
    meter = new Meter(budget, deadline, wraps);
    Machine machine =
        new Machine(Code.of(program), Programs.NO_INPUT, meter, new PathCondition(), false);
    try {
      machine.runTopLevel();
      Value result =
          machine.apply(
              machine.valueOf(main.variable()), List.of(IntegerOperations.ZERO), main.span());
      return ValueText.brief(70).source(result, Type.resultOf(main.variable().type(), 1));
    } catch (Raised raised) {
      return ValueText.brief(70).exception(raised.exception())
          + " at "
          + raised.origin().span().line();
    }
  }

  private String outcome(String text) {
    return outcome(text, AMPLE, Deadline.after(Duration.ofMinutes(5)));
  }

  private Halt.Reason halt(String text, Meter.Budget budget) {
    return assertThrows(
            Halt.class, () -> outcome(text, budget, Deadline.after(Duration.ofMinutes(5))))
        .reason();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '`',
      textBlock =
          """
          (-7 / 2, -7 mod 2, 7 / (-2), 7 mod (-2))                     ==> (-3, -1, -3, 1)
          (-1 lsr 1 = max_int, -5 asr 1, 3 lsl 4, -2 land 7)           ==> (true, -3, 48, 6)
          let r = ref 0 in ((incr r; !r), (incr r; !r))                ==> (2, 1)
          (fun x -> ignore x; fun y z -> x - y - z) 9 2 3              ==> 4
          (compare None (Some 0), [1; 2] < [2], [|9|] < [|0; 0|])      ==> (-1, true, true)
          (nan = nan, nan <> nan, compare nan nan, [nan] < [0.])       ==> (false, true, 0, false)
          let f x = x + 1 in (compare f f, (0, f) = (1, f))            ==> (0, false)
          let f x = x + 1 in f = f                                     ==> Invalid_argument "compare: functional value" at 1
          let r = ref 0 in (r == r, r == ref 0, [1] == [2], [] == [])  ==> (true, false, false, true)
          (Some (-1), [Some (ref 'x')], "a\\"\\n\\200", -0.5)          ==> (Some (-1), [Some (ref 'x')], "a\\"\\n\\200", -0.5)
          Printf.sprintf "%.2f %e %g %g" 0.125 1234.5 1e-5 100.        ==> "0.12 1.234500e+03 1e-05 100"
          (2. ** 10. = 1024., exp 1. > 2.7)                            ==> (true, true)
          try (try raise Exit with Not_found -> 1) with Exit -> 2      ==> 2
          """)
  void evaluatesAsOcamlDoes(String expression, String expected) {
    assertEquals(expected, outcome("let main () = " + expression));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          [1] == [1]
          "yes" == "yes"
          1 lsl 64 = 0
          int_of_float nan = 0
          exp 1. = 2.718281828459045
          (exp 1. -. 2.718281828459045) *. 1e20 > 1.
          Sys.time () > 0.
          Bytes.get (Bytes.create 1) 0 = 'a'
          Format.asprintf "a@ b" = "a b"
          Array.unsafe_get [| true |] 1
          let t = Hashtbl.create 1 and k = [| 1 |] in Hashtbl.add t k 7; k.(0) <- 5; Hashtbl.mem t k
          let t = Hashtbl.create 1 in Hashtbl.add t 1 1; Hashtbl.add t 2 2; Hashtbl.fold (fun k _ _ -> k) t 0 = 1
          let t = Hashtbl.create 1 in Hashtbl.add t 1 1; Hashtbl.iter (fun k _ -> Hashtbl.add t 2 k) t; true
          """)
  void haltsOnlyWhenItLooksAtWhatOcamlDoesNotSay(String condition) {
    assertEquals(Halt.Reason.UNSPECIFIED, halt("let main () = assert (" + condition + ")", AMPLE));
  }

  @Test
  void whatOcamlDoesNotSayMayBeCarriedAlong() {
    assertEquals(
        "(_, _, 3)", outcome("let main () = ([1] == [1], Printf.sprintf \"%f\" (Sys.time ()), 3)"));
  }

  @Test
  void integersWrapOnRequest() {
    wraps = true;
    assertEquals(
        "(true, -4249290049419214848, true, 0)",
        outcome(
            "let rec fact n = if n = 0 then 1 else n * fact (n - 1)\n"
                + "let main () = (max_int + 1 = min_int, fact 21, min_int / -1 < 0, 1 lsl 63)"));
    assertTrue(meter.overflowed());
  }

  @Test
  void integersAreUnboundedAndLeavingSixtyThreeBitsIsNoted() {
    assertEquals("4611686018427387903", outcome("let main () = -(min_int + 1)"));
    assertFalse(meter.overflowed());
    assertEquals("4611686018427387903", outcome("let main () = max_int * max_int / max_int"));
    assertTrue(meter.overflowed());
    assertEquals("4611686018427387904", outcome("let main () = min_int / (-1)"));
    assertTrue(meter.overflowed());
  }

  @Test
  void deepRecursionAndDeepComparisonDoNotOverflow() {
    assertEquals(
        "true",
        outcome(
            "let rec upto n = if n = 0 then [] else n :: upto (n - 1)\n"
                + "let main () = upto 400000 = upto 400000"));
    assertTrue(meter.tooDeep());
  }

  @Test
  void tailCallsTakeNoRoom() {
    assertEquals(
        "0",
        outcome(
            "let rec down n = if n = 0 then 0 else down (n - 1)\nlet main () = down 300000",
            new Meter.Budget(10_000_000, 100),
            Deadline.after(Duration.ofMinutes(5))));
  }

  @Test
  void budgetsAndDeadlinesEndARun() {
    Meter.Budget small = new Meter.Budget(1_000_000, 10_000);
    assertEquals(Halt.Reason.OUT_OF_STEPS, halt("let main () = while true do () done", small));
    assertEquals(
        Halt.Reason.OUT_OF_MEMORY, halt("let main () = Array.make 1000000000000 0", small));
    assertEquals(
        Halt.Reason.OUT_OF_MEMORY,
        halt("let rec f s : unit = f (s ^ s)\nlet main () = f \"a\"", small));
    assertEquals(
        Halt.Reason.OUT_OF_MEMORY, halt("let rec f n = 1 + f n\nlet main () = f 0", small));
    assertThrows(
        Deadline.Expired.class,
        () -> outcome("let main () = while true do () done", AMPLE, Deadline.after(Duration.ZERO)));
  }

  @Test
  void aCyclicValuePrintsWithDots() {
    assertTrue(
        outcome(
                "type t = { mutable next : t option }\n"
                    + "let main () = let a = { next = None } in a.next <- Some a; a")
            .matches("(\\{ next = Some )+.*\\.\\.\\.( })+"));
  }

  @Test
  void aFailureInTheLibraryIsPlacedAtTheUsersCall() {
    assertEquals(
        "Failure \"nth\" at 2", outcome("let third l =\n List.nth l 2\nlet main () = third [1]"));
  }

  @Test
  void anExceptionThatIsPassedOnKeepsItsPlace() {
    assertEquals(
        "Exit at 1",
        outcome("let f () = raise Exit\nlet main () : int = try f () with Not_found -> 0"));
    assertEquals(
        "Assert_failure (\"t.ml\", 1, 11) at 1",
        outcome("let f () = assert false\nlet main () : int = try f () with e -> raise e"));
  }
}
