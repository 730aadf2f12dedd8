package org.hochc.cli.encode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Term;
import org.hochc.frontend.audit.Audit;
import org.hochc.frontend.audit.clauses.ObservedView;
import org.hochc.frontend.audit.record.Fate;
import org.hochc.frontend.audit.record.Recorder;
import org.hochc.frontend.audit.record.Recording;
import org.hochc.frontend.trusted.encode.data.Layouts;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.encode.data.Representation;
import org.hochc.frontend.trusted.encode.value.Drawn;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.encode.value.Storage;
import org.hochc.frontend.trusted.encode.value.Symbolic;
import org.hochc.frontend.trusted.encode.value.Target;
import org.hochc.frontend.trusted.encode.view.Sizes;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.flow.Shape;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.junit.jupiter.api.Test;

/** Recorded runs can be followed through every view, and not through one that is unsound. */
class AuditTest {
  /** Keeps the first element of every array, and claims that of all the others. */
  private record Forgetful(Layout layout) implements Storage {
    @Override
    public Symbolic make(Symbolic content, Term length, Symbolic element) {
      return element;
    }

    @Override
    public Drawn<Found> read(Symbolic content, Spot spot, Target target) {
      return Drawn.freely(new Found(content, content));
    }

    @Override
    public Symbolic write(Symbolic content, Spot spot, Symbolic element) {
      return content;
    }
  }

  private static List<Fate> forgetfully(String text) {
    Flow flow = Flow.of(Proofs.program(text, IntegerKind.UNBOUNDED), Proofs.ample());
    Representation representation =
        new Representation() {
          @Override
          public Optional<Function<Layout, Storage>> storage(
              Shape region, boolean single, Layouts layouts) {
            return Optional.of(Forgetful::new);
          }
        };
    ObservedView view =
        new ObservedView(
            flow,
            new Precision("forgetful", false, List.of(representation, new Sizes())),
            Proofs.ample());
    List<Recording> runs =
        new Recorder(flow.program(), Proofs.ample()).record(4, 1, flow.overflow());
    assertFalse(runs.isEmpty());
    try (Prover prover = Proofs.BACKEND.searchProver(Proofs.ample())) {
      return runs.stream().map(run -> view.follow(run, () -> prover)).toList();
    }
  }

  @Test
  void anUnsoundViewLosesRunsOfAProgramThatNeverFails() {
    String text =
        "let main n = let a = Array.make 3 n in for i = 0 to 2 do a.(i) <- %s done; ignore (a.(1) + 1)";
    assertTrue(forgetfully(text.formatted("n + 1")).stream().allMatch(Fate.Lost.class::isInstance));
    assertTrue(forgetfully(text.formatted("n")).stream().allMatch(Fate.Followed.class::isInstance));
  }

  private static void assertFollowed(String text, IntegerKind integers, String... views) {
    List<Audit.Result> results =
        Audit.of(Proofs.program(text, integers), 6, 1, Proofs.BACKEND, Proofs.ample());
    results.forEach(result -> assertEquals(new Fate.Followed(), result.fate(), result.toString()));
    Set<String> seen = results.stream().map(Audit.Result::view).collect(Collectors.toSet());
    assertTrue(seen.containsAll(List.of(views)), seen.toString());
  }

  @Test
  void runsOnListsAreFollowed() {
    assertFollowed(
        """
        let rec count k = function [] -> 0 | x :: r -> (if x = k then 1 else 0) + count k r
        let main xs k = assert (count k (List.rev (List.map succ xs)) <= 1)
        """,
        IntegerKind.UNBOUNDED,
        "sizes",
        "own measures",
        "arbitrary measures",
        "elements",
        "induction");
  }

  @Test
  void runsOnArraysAreFollowed() {
    assertFollowed(
        """
        let main (a : int array) =
          for i = 1 to Array.length a - 1 do
            if a.(i - 1) > 0 && a.(i - 1) > a.(i) then (let x = a.(i) in a.(i) <- a.(i - 1); a.(i - 1) <- x)
          done;
          assert (a.(0) <= 2)
        """,
        IntegerKind.OCAML,
        "sizes, no overflow",
        "positions, inlined",
        "pairs, inlined",
        "one index, inlined");
  }

  @Test
  void runsWithClosuresCellsAndSequencesAreFollowed() {
    assertFollowed(
        """
        let rec from n () = Seq.Cons (n, from (n + 1))
        let rec nth s k = match s () with Seq.Cons (x, r) -> if k <= 0 then x else nth r (k - 1) | Seq.Nil -> 0
        let counter () = let c = ref 0 in fun d -> c := !c + d; !c
        let main f k =
          let all = List.init 3 (fun _ -> counter ()) in
          List.iter (fun next -> ignore (next (f k))) all;
          assert (nth (from k) 3 > List.hd all 1)
        """,
        IntegerKind.UNBOUNDED,
        "sequences, inlined",
        "elements",
        "positions, inlined");
  }
}
