package org.hochc.frontend.trusted.termination;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Parts;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Walks;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.machine.Meter;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Question;
import org.junit.jupiter.api.Test;

/**
 * The trusted checks refuse bad proposals by themselves. No search stands in front of them here.
 */
class TerminationEvidenceTest {
  private static final Request REQUEST = Request.of(List.of(), Request.Scope.ENTRIES);

  private static TerminationProblem problem(String text) {
    return new TerminationProblem(
        new Agenda(Compiler.compile(new Source("test.ml", text), REQUEST)));
  }

  private static TerminationProblem.Hazards hazards(TerminationProblem problem) {
    return problem.hazards(problem.agenda().main());
  }

  private static Recursion recursion(TerminationProblem problem, String name) {
    return hazards(problem).recursions().stream()
        .filter(group -> group.members().get(0).variable().name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static boolean hasKnot(String text) {
    return !hazards(problem(text)).knots().isEmpty();
  }

  @Test
  void recursionThroughDataIsAKnot() {
    for (String text :
        List.of(
            "let r = ref succ let main n = r := (fun x -> !r x); !r n",
            "let r = [| succ |] let main n = r.(0) <- (fun x -> r.(0) x); r.(0) n",
            "let r = ref (fun () -> succ) let main n = r := (fun () -> let k = !r in fun x -> k () x); !r () n",
            "type t = T of (t -> int) let k (T f) = f (T f) let main () = k (T k)",
            "exception E of (exn -> int) let k e = match e with E f -> f e | _ -> 0 let main () = k (E k)",
            "let rec r = lazy (fun (x : int) -> 1 + Lazy.force r x) let main n = Lazy.force r n",
            "let t = Hashtbl.create 1 let main n = Hashtbl.add t 0 (fun x -> 1 + Hashtbl.find t 0 x); Hashtbl.find t 0 (n + 0)",
            "let r = ref succ let main (f : (int -> int) -> int) = r := (fun _ -> f !r); !r 0")) {
      assertTrue(hasKnot(text), text);
      TerminationProblem problem = problem(text);
      assertEquals(
          Optional.empty(), Terminates.byRanks(problem, problem.agenda().main(), List.of()));
    }
  }

  @Test
  void soAreAComparisonOfCyclicDataAndALoopAtExit() {
    String ring =
        "type t = { mutable next : t option } let main () = let n = { next = None } in n.next <- Some n; ";
    assertTrue(hasKnot(ring + "n = n"));
    assertTrue(hasKnot(ring + "List.mem n [ { next = Some n } ]"));
    assertFalse(hasKnot(ring + "n.next = None || n == n"));
    assertTrue(hasKnot("let () = at_exit (fun () -> while true do () done)"));
    assertFalse(hasKnot("let () = at_exit (fun () -> print_int 0)"));
  }

  @Test
  void aStoredFunctionThatCannotReachItselfIsNone() {
    assertFalse(
        hasKnot(
            "let r = ref succ let main n = r := (fun x -> x + n); while !r 0 > 0 do r := pred done"));
    assertFalse(hasKnot("let main n = let l = lazy (n + 1) in Lazy.force l"));
  }

  private static boolean needsNoRank(String text) {
    TerminationProblem problem = problem(text);
    return hazards(problem.withoutRankFor(recursion(problem, "f"))).knots().isEmpty();
  }

  @Test
  void onlyARecursionOnNoCycleMayGoWithoutARank() {
    assertTrue(needsNoRank("let rec f n () = Seq.Cons (n, f (n + 1)) let main n = f n ()"));
    assertFalse(needsNoRank("let rec f n = 1 + f (n + 1) let main n = f n"));
    assertFalse(
        needsNoRank(
            "let wrap k = print_int 0; fun () -> k () () + 1 let rec f () = wrap f let main () = f () ()"));
    assertFalse(needsNoRank("let app k x = k x let rec f n = 1 + app f (n + 1) let main n = f n"));
  }

  private static boolean descends(TerminationProblem problem) {
    Recursion group = recursion(problem, "f");
    return WellFounded.bySubterms(
            problem,
            group,
            Map.of(group.members().get(0).variable(), List.of(new WellFounded.Key(true, 0))))
        .isPresent();
  }

  @Test
  void aSubtermIsFollowedIntoKnownFunctionsOnly() {
    String rose =
        "type t = N of t list let rec f t = match t with N l -> BODY let main t g = g + f t";
    assertTrue(descends(problem(rose.replace("BODY", "List.fold_left (fun s c -> s + f c) 0 l"))));
    for (String body :
        List.of(
            "List.fold_left (fun s _ -> s + f t) 0 l",
            "List.fold_left (fun s c -> s + f c) 0 (t :: l)",
            "List.fold_left (fun s c -> s + f c) 0 l + f t",
            "let k = if l = [] then f else f in k t",
            "let p = (f, 0) in List.length l + fst p t",
            "let rec go c k = match c with [] -> k t | _ :: r -> go r k in go l f")) {
      assertFalse(descends(problem(rose.replace("BODY", body))), body);
    }
  }

  private static boolean counts(String body, IntegerKind integers) {
    Request request =
        new Request(
            List.of(), Request.Scope.ENTRIES, integers, Optional.empty(), List.of(), Map.of());
    String text = "let c = ref 5 let main top = let rec f i n = " + body + " in f 0 top";
    TerminationProblem problem =
        new TerminationProblem(new Agenda(Compiler.compile(new Source("test.ml", text), request)));
    return WellFounded.byCounting(problem, recursion(problem, "f")).isPresent();
  }

  @Test
  void aCounterMovesTowardsABoundThatStays() {
    assertTrue(counts("if i < n + top then f (i + 1) n", IntegerKind.OCAML));
    assertTrue(counts("if n <= i then () else f i (n - 1)", IntegerKind.OCAML));
    assertTrue(counts("if i <= n then f (i + 1) n", IntegerKind.UNBOUNDED));
    assertFalse(counts("if i <= n then f (i + 1) n", IntegerKind.OCAML));
    for (String body :
        List.of(
            "if i < n then f (i - 1) n",
            "if i < n then f (i + 1) (n + 1)",
            "if i < !c then (incr c; f (i + 1) n)",
            "if i < read_int () then f (i + 1) n",
            "if i < i + 1 then f (i + 1) n",
            "if i < n then f (i + 1) n else f (i + 1) n",
            "if i < n then (f (i + 1) n; List.iter (f i) [ n ])",
            "if i < n then (f (i + 1) n; let g = if i > 3 then f else f in g i n)",
            "if i < n then List.iter (f (i + 1)) [ n + 1 ]",
            "f i n; if i < n then f (i + 1) n")) {
      assertFalse(counts(body, IntegerKind.UNBOUNDED), body);
    }
  }

  @Test
  void aSequenceIsFiniteUnlessItIsStoredGivenOrUnranked() {
    String walk = "let rec f s = match s () with Seq.Nil -> 0 | Seq.Cons (x, r) -> x + f r ";
    assertTrue(descends(problem(walk + "let main n = f (Seq.return n)")));
    assertFalse(descends(problem(walk + "let main s = f s")));
    assertFalse(
        descends(
            problem(
                walk
                    + "let r = ref Seq.empty let main n = r := (fun () -> Seq.Cons (n, !r)); f !r")));
    TerminationProblem endless =
        problem(walk + "let rec from n () = Seq.Cons (n, from n) let main n = f (from n)");
    assertFalse(descends(endless.withoutRankFor(recursion(endless, "from"))));
  }

  @Test
  void evidenceCountsOnlyInTheProblemThatItWasMadeFor() {
    TerminationProblem problem =
        problem(
            "let rec f s = match s () with Seq.Nil -> 0 | Seq.Cons (x, r) -> x + f r let rec from n () = Seq.Cons (n, from n) let main n = f (from n)");
    Recursion walk = recursion(problem, "f");
    List<WellFounded> parts =
        List.of(
            WellFounded.bySubterms(
                    problem,
                    walk,
                    Map.of(walk.members().get(0).variable(), List.of(new WellFounded.Key(true, 0))))
                .orElseThrow());
    assertEquals(Optional.empty(), Terminates.byRanks(problem, problem.agenda().main(), parts));
    TerminationProblem relaxed = problem.withoutRankFor(recursion(problem, "from"));
    assertThrows(
        IllegalArgumentException.class,
        () -> Terminates.byRanks(relaxed, problem.agenda().main(), parts));
  }

  private static Question guardedByThunk(String thunk) {
    TerminationProblem problem =
        problem(
            "let c = ref 9 let rec spin () = 1 + spin () let rec f k = if k () > 0 then f k let main () = f ("
                + thunk
                + ")");
    Binding.Member member = recursion(problem, "f").members().get(0);
    RankTerm forced = new RankTerm.Forced(new RankTerm.Read(member.lambda().parameters().get(0)));
    return new WellFounded.Obligation(
            problem, problem.agenda().main(), Map.of(member.variable(), List.of(forced)))
        .question();
  }

  @Test
  void aRankCallsOnlyAThunkThatReturnsAndHasNoEffect() {
    assertTrue(guardedByThunk("fun () -> !c + 1").focus().isPresent());
    for (String thunk :
        List.of(
            "fun () -> decr c; !c",
            "fun () -> read_int ()",
            "fun () -> 1 / !c",
            "fun () -> spin ()",
            "fun () -> exit 0")) {
      assertThrows(IllegalArgumentException.class, () -> guardedByThunk(thunk), thunk);
    }
  }

  /**
   * Whether the only run of a top level is seen to recur, with every result forgotten that has a
   * name.
   */
  private static boolean recurs(String text, String forgotten) {
    Deadline deadline = Deadline.after(Duration.ofMinutes(1));
    PinnedRun run =
        new PinnedRun(
            problem(text).agenda().main(),
            REQUEST,
            new Draw(),
            100,
            List.of(),
            List.of(),
            deadline);
    Set<Variable> results = new HashSet<>();
    Walks.visit(
        Walks.topLevel(run.ends().agenda().program()),
        expr ->
            Parts.boundBy(expr).stream()
                .filter(variable -> variable.name().equals(forgotten))
                .forEach(results::add));
    return Diverges.byRepetition(run, results, new Meter.Budget(30_000, 1_000_000), deadline)
        .isPresent();
  }

  @Test
  void aCallRecursOnlyInsideItselfAndInTheSameState() {
    assertTrue(recurs("let rec f l = 1 + f (List.rev l) let _ = f [ 1; 2 ]", "none"));
    assertFalse(recurs("let f () = 0 let _ = f () + f () + f ()", "none"));
    assertFalse(
        recurs(
            "let f () = raise Exit let g () = try f () with Exit -> 0 let _ = g () + g ()",
            "none"));
    assertFalse(recurs("let c = ref 1000000 let () = while !c > 0 do decr c done", "none"));
    assertFalse(
        recurs(
            "let rec f k = if k () > 0 then let n = k () in f (fun () -> n - 1) let () = f (fun () -> 1000000)",
            "none"));
    assertFalse(recurs("let () = exit 0", "none"));
    assertFalse(recurs("let () = while read_int () = 0 do () done", "none"));
  }

  @Test
  void onlyAValueThatTheRunNeverLooksAtCanBeForgotten() {
    String counting =
        "let rec f n = let next = n + 1 in if CONDITION then f next else n let _ = f 0";
    assertFalse(recurs(counting.replace("CONDITION", "true"), "none"));
    assertTrue(recurs(counting.replace("CONDITION", "true"), "next"));
    assertFalse(recurs(counting.replace("CONDITION", "n < 1000000"), "next"));
    assertFalse(
        recurs(
            "let rec f l = let next = 0 :: l in match l with [ _; _; _; _; _ ] -> () | _ -> f next let () = f []",
            "next"));
  }
}
