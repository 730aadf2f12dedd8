package org.hochc.frontend.search.counterexample;

import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.core.backend.Deadline;
import org.hochc.core.testing.Tools;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.present.witness.Witness;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.hochc.frontend.trusted.run.inputs.Hint;
import org.hochc.frontend.trusted.run.machine.CallChain;
import org.hochc.frontend.trusted.verdict.Unsafe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FailuresTest {
  @TempDir Path folder;

  private static Deadline ample() {
    return Deadline.after(Duration.ofMinutes(5));
  }

  private static Failures failures(String text) {
    return new Failures(Compiler.compile(new Source("t.ml", text), Optional.empty()));
  }

  private static FailingRun found(Optional<Unsafe> run) {
    return run.orElseThrow().run();
  }

  private static FailingRun sampled(String text) {
    return found(failures(text).sample(ample()));
  }

  static Stream<Arguments> smallestCalls() {
    return Stream.of(
        Arguments.of("let main x y = assert (x < 40 || y > -2)", "main 40 (-2)"),
        Arguments.of("let main l = assert (List.for_all (fun x -> x < 3) l)", "main [3]"),
        Arguments.of(
            "type t = A | B of t * bool\nlet main = function B (B _, true) -> raise Exit | _ -> ()",
            "main (B (B (A, false), true))"),
        Arguments.of("let main s c = assert (s <> \"key\" || c <> 'k')", "main \"key\" 'k'"),
        Arguments.of("let main ~a ?(b = 0) () = assert (a >= b)", "main ~a:(-1) ?b:None ()"),
        Arguments.of(
            "let main a b = a := 1; b := 2; assert (!a = 1)",
            "let shared1 = ref 0 in main shared1 shared1"),
        Arguments.of(
            "let main a = if Array.length a > 0 then (a.(0) <- a.(0) + 7; assert false)",
            "main [|0|]"),
        Arguments.of("let main f = assert (f 0 <= f 1)", "main (fun x -> if x = 1 then 0 else 1)"),
        Arguments.of(
            "let main f = assert (f () || not (f ()))",
            "main (let calls = ref 0 in fun _ -> calls := !calls + 1; if !calls = 1 then false else"
                + " true)"),
        Arguments.of(
            "let main (h : (int -> unit) -> unit) = h (fun x -> assert (x <> 2))",
            "main (fun k -> let _ = k 2 in ())"),
        Arguments.of(
"""
let f g n = g n - 1
[@@@assert "typeof(f) <: (g:(x:int) -> {y:int | y > x}) -> (n:int) -> {r:int | r > n}"]
""",
            "let r = f (fun x -> x + 1) 0 in assert (r > 0)"),
        Arguments.of(
"""
let f g n = g (n - 1)
[@@@assert "typeof(f) <: (g:{x:int | x > 0} -> int) -> {n:int | n > 0} -> int"]
""",
            "f (fun x -> assert (x > 0); 0) 1"),
        Arguments.of(
"""
let abs x = x + 0
let f n = n + 0
[@@@assert "typeof(f) <: (n:int) -> {r:int | r > n}"]
""",
            "let r = f 0 in assert (Stdlib.(r > 0))"),
        Arguments.of(
"""
let f n = n + 1
[@@@assert "typeof(f) <: int -> {r:int | r mod 5 <> 3}"]
""",
            "let r = f 2 in assert (r mod 5 <> 3)"),
        Arguments.of(
"""
external pick : int -> int = "p"
[@@@rtype "pick :: {x:int | x > 0} -> int"]
let main n = pick n
""",
            "main 0"),
        Arguments.of(
            "external two : unit -> int list = \"p\" let main () = assert (List.length (two ()) < 2"
                + " || Random.bool ())",
            "main ()"));
  }

  @ParameterizedTest
  @MethodSource("smallestCalls")
  void samplingFindsTheSmallestCall(String program, String call) {
    assertEquals(Optional.of(call), sampled(program).call());
  }

  @ParameterizedTest
  @MethodSource("smallestCalls")
  void theWitnessFailsTheSameWayUnderOcaml(String program, String call)
      throws IOException, InterruptedException {
    FailingRun failure = sampled(program);
    Path file = Files.writeString(folder.resolve("witness.ml"), Witness.of(failure));
    Process ocaml =
        new ProcessBuilder(Tools.require("ocaml").toString(), file.toString())
            .redirectErrorStream(true)
            .start();
    String output =
        new String(ocaml.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .replace("Stdlib.", "");
    assertEquals(2, ocaml.waitFor(), call);
    // The assertion of a written type is in the witness's own code.
    assertTrue(
        output.startsWith(
            "Exception: "
                + (program.contains("[@@@") ? failure.exception() : failure.exceptionValue())),
        output);
  }

  @Test
  void aFailingTopLevelHasNoCallButHasItsChoices() {
    FailingRun failure =
        sampled("let () = if Random.bool () then assert (read_int () < 4)\nlet main () = ()");
    assertEquals(Optional.empty(), failure.call());
    assertEquals(
        List.of("true", "4"), failure.choices().stream().map(FailingRun.Choice::text).toList());
  }

  @Test
  void theTraceShowsArgumentsAsTheyWereAndLeavesOutTheMiddleOfALongChain() {
    List<CallChain> trace =
        sampled("let rec drain r = assert (!r > 0); decr r; drain r\nlet main () = drain (ref 99)")
            .trace();
    assertEquals(
        List.of("main ()", "drain (ref 99)", "drain (ref 0)"),
        Stream.of(0, 1, trace.size() - 1)
            .map(i -> trace.get(i).function() + " " + trace.get(i).arguments().get(0).get())
            .toList());
    assertEquals(101, trace.stream().mapToLong(call -> 1 + call.omitted()).sum());
  }

  @Test
  void finitelyManyRunsAreAProof() {
    Failures small =
        failures("let main a (b : bool option) = assert (Random.int 3 < 3 || a || b = None)");
    assertEquals(Optional.empty(), small.sample(ample()));
    assertEquals(18, small.allRuns().orElseThrow().runs());
    Failures longer = failures("let main () = for i = 1 to 300000 do assert (i > 0) done");
    assertEquals(Optional.empty(), longer.search(ample()));
    assertEquals(1, longer.allRuns().orElseThrow().runs());
  }

  @Test
  void nothingElseIsAProof() {
    for (String program :
        List.of(
            "let main (n : int) = ()",
            "let main (l : unit list) = ()",
            "let main (r : bool ref) = ()",
            "let main (f : unit -> bool) = ignore (f ())",
            "let main () = ignore (Random.int 0)",
            "let main () = while true do () done",
            "type n = { next : n } type t = None_ | Ring of n let main (_ : t) = ()",
            "type h external h : unit -> h = \"h\" let main () = ignore (h ())",
            "external e : bool ref -> unit = \"e\" let main () = let r = ref true in e r; assert !r",
            "let all = [ fun () -> () ] [@@@assert \"typeof(all) <: (unit -> unit) list\"]",
            "let on = ref false let get () = !on let set () = on := true [@@@assert \"typeof(get) <: unit -> bool\"]",
            "let main () = while Random.bool () do () done")) {
      Failures failures = failures(program);
      assertEquals(Optional.empty(), failures.sample(ample()), program);
      assertTrue(failures.allRuns().isEmpty(), program);
    }
  }

  @Test
  void aFailureThatOcamlMightNotHaveIsNeitherWitnessNorProof() {
    Map.of(
            "let main () = assert (max_int + 1 < 0)",
            "63 bits",
            "let main () = assert ([1] == [1])",
            "physical equality")
        .forEach(
            (program, doubt) -> {
              Failures failures = failures(program);
              assertEquals(Optional.empty(), failures.sample(ample()));
              assertTrue(failures.allRuns().isEmpty());
              assertTrue(failures.observations().doubt().orElseThrow().contains(doubt));
            });
  }

  @Test
  void aRunThatEndsAlikeWhicheverWayAnOpenConditionGoesCounts() {
    String open = "let main () = let n = if [1] == [1] then 1 else 2 in ";
    assertEquals(Optional.of("main ()"), sampled(open + "assert (n > 2)").call());
    Failures failures = failures(open + "assert (n > 0)");
    assertEquals(Optional.empty(), failures.sample(ample()));
    assertEquals(1, failures.allRuns().orElseThrow().runs());
  }

  @Test
  void externalsKeepTheirContracts() {
    String declaration =
"""
external die : int -> int = "d"
[@@@rtype "die :: (n:int) -> {r:int | 1 <= r && r <= n}"]
""";
    assertEquals(
        Optional.empty(),
        failures(declaration + "let main () = let r = die 6 in assert (1 <= r && r <= 6)")
            .sample(ample()));
    assertEquals(
        "6", sampled(declaration + "let main () = assert (die 6 < 6)").choices().get(0).text());
  }

  @Test
  void aSearchCanBeAimedAtOnePlace() {
    String program = "let main b =\n assert (not b);\n assert b";
    Failures failures = failures(program);
    Span second = found(failures.sample(ample())).span();
    assertEquals(3, second.line());
    Span first = new Span(second.source(), program.indexOf("assert"), program.indexOf(';'));
    assertEquals(
        Optional.of("main true"), found(failures.aimedAt(Set.of(first)).sample(ample())).call());
  }

  @Test
  void hintsLeadToAFailureThatSamplingMisses() {
    Program program =
        Compiler.compile(
            new Source(
                "t.ml",
                "let main (n, l) b = assert (n * 37 <> 4567 * 1369 || List.length l < 2 || not b)"),
            Optional.empty());
    Failures failures = new Failures(program);
    assertEquals(Optional.empty(), failures.sample(ample()));
    List<Hint> hints =
        List.of(
            new Hint.Parts(
                List.of(
                    new Hint.Measure(BigInteger.valueOf(4567 * 37)),
                    new Hint.Measure(BigInteger.TEN))),
            new Hint.Any());
    assertEquals(
        Optional.of("main (168979, [0; 0]) true"),
        failures.confirm(0, hints, null, ample()).flatMap(found -> found.run().call()));
  }
}
