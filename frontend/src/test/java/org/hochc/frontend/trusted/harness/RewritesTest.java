package org.hochc.frontend.trusted.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.WellFormed;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the harness and the flow analysis make of a program keeps the rules of the core language.
 */
class RewritesTest {
  private static Program compile(String text, Request.Scope scope) {
    return Compiler.compile(new Source("t.ml", text), Request.of(List.of(), scope));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let n = ref 0 let next () = incr n; !n let twice () = next () + next ()"
            + " [@@@assert \"typeof(next) <: unit -> {r:int | r > 0}\"]",
        "let n = ref 0 let rec ok = function [] -> true | x :: l -> x > 0 && ok l"
            + " let rec sum l = incr n; match l with [] -> 0 | x :: l -> x + sum l let g = sum"
            + " [@@@assert \"typeof(sum) <: {l:int list | ok l} -> {r:int | ok [r + 1]}\"]",
        "module M : sig type t type u = U of t * int val make : unit -> u val join : t list -> t -> unit"
            + " val size : t -> int end = struct type t = int ref type u = U of t * int"
            + " let make () = U (ref 1, 0) let join l t = List.iter (fun s -> t := !t + !s) l let size t = 1 / !t end",
        "module M : sig type t val make : int -> t val each : (int -> unit) -> t -> unit val get : int -> t -> int end"
            + " = struct type t = int ref let make n = ref n let each f t = try f !t; incr t with Exit -> ()"
            + " let get n = assert (n <> 3); fun t -> 1 / !t end",
        "let counter () = let n = ref 0 in fun k -> n := !n + k; assert (!n <> 5)",
        "let head l = try List.hd l with Failure _ -> invalid_arg \"head\" let x = head [1] let l = lazy (1 / x)",
        "module F (X : sig type t = A | B val f : unit -> t end) = struct let n = ref 0"
            + " let go () = if X.f () = X.A then incr n; assert (!n < 3) end",
        "let get () = assert (!Arg.current = 0) [@@@assert \"typeof(get) <: unit -> unit\"]",
      })
  void eachStageIsWellFormed(String text) {
    List<Task> tasks =
        new ArrayList<>(
            List.of(
                new Harness(compile(text + " let main () = ()", Request.Scope.ENTRIES)).whole()));
    Program program = compile(text, Request.Scope.EXPORTS);
    WellFormed.check(program);
    Harness harness = new Harness(program);
    tasks.add(harness.topLevel());
    for (Interface.Export export : program.exported().toBeChecked(program.specifications())) {
      tasks.addAll(List.of(harness.export(export), harness.exportAlone(export)));
    }
    for (Task task : tasks) {
      WellFormed.checkRewritten(task.program());
      Program model = task.model().get();
      WellFormed.checkRewritten(model);
      WellFormed.checkRewritten(Flow.of(model, Deadline.after(Duration.ofMinutes(2))).program());
      for (Span place : program.assertions()) {
        WellFormed.checkRewritten(Focus.on(model, Set.of(place), true).program());
      }
    }
  }

  @Test
  void theRunsAlsoCallWhatTheProofLeavesOut() {
    Program program =
        compile(
            "let a = ref 0 let b = ref 0 let up () = incr a let other () = incr b let f () = assert (!a >= 0)",
            Request.Scope.EXPORTS);
    List<Interface.Export> exports = program.exported().exports();
    Task.Scenario scenario =
        new Harness(program).export(exports.get(exports.size() - 1)).scenarios().get(0);
    assertEquals(
        List.of("up"), scenario.history().stream().map(call -> call.entry().text()).toList());
    assertTrue(scenario.others().stream().anyMatch(call -> call.entry().text().equals("other")));
  }
}
