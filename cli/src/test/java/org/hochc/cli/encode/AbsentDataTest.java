package org.hochc.cli.encode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import org.hochc.frontend.audit.Audit;
import org.hochc.frontend.audit.record.Fate;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.junit.jupiter.api.Test;

/**
 * A view assumes nothing of data that a run does not have, and takes equal symbols for equal values
 * only in plain data. Each program fails with the second filling, and is proved with the first.
 */
class AbsentDataTest {
  private static void assertTellsApart(String view, String template, String safe, String unsafe) {
    Proofs.assertRefuted(Proofs.named(view, Proofs.views(template.formatted(unsafe))));
    Proofs.assertProved(Proofs.named(view, Proofs.views(template.formatted(safe))));
    List<Audit.Result> results =
        Audit.of(
            Proofs.program(template.formatted(unsafe), IntegerKind.UNBOUNDED),
            8,
            1,
            Proofs.BACKEND,
            Proofs.ample());
    assertFalse(results.isEmpty());
    results.forEach(result -> assertEquals(new Fate.Followed(), result.fate(), result.toString()));
  }

  @Test
  void aComparisonSaysNothingOfTheFieldsOfAnotherConstructor() {
    assertTellsApart(
        "own measures",
        """
        let rec positive = function [] -> true | x :: r -> x > 0 && positive r
        let check xs = if positive xs then Ok xs else Error (List.length xs)
        let main xs = if check xs <> Ok [] then assert (%s)
        """,
        "xs <> []",
        "positive xs");
  }

  @Test
  void aSkippedReadSaysNothingOfAnArrayThatWasNotMade() {
    assertTellsApart(
        "pairs",
        """
        let main n =
          let row = Array.init (abs n) (fun _ -> 7) in
          let first = if Array.length row > 0 then row.(0) else 0 in
          assert (first %s 0)
        """,
        ">=",
        ">");
  }

  @Test
  void aVariableWhoseDefinitionRaisesIsNoProphecy() {
    assertTellsApart(
        "own measures",
        """
        let closed = ref true
        let rec has k = function [] -> false | x :: r -> x = k || has k r
        let main (xs : int list) k =
          (try let next = if !closed then failwith "closed" else k + 1 in ignore (has next xs) with Failure _ -> ());
          assert (has k (%s :: xs))
        """,
        "k",
        "0");
  }

  @Test
  void twoCallsThatCompareClosuresMayDiffer() {
    assertTellsApart(
        "sizes",
        """
        let rec probe (f : unit -> int) g n = if n > 0 then probe f g (n - 1) else %s
        let main n =
          let constant k = fun () -> k in
          let f = constant n and g = constant n in
          assert (probe f f n = probe f g n)
        """,
        "f () * g ()",
        "try compare f g with Invalid_argument _ -> 1");
  }

  @Test
  void twoCallsOnExceptionsFromTwoPlacesMayDiffer() {
    assertTellsApart(
        "sizes",
        """
        let rec alike (a : exn) b n = if n > 0 then alike a b (n - 1) else a = b
        let main n =
          let a = try assert false with e -> e in
          let b = try assert false with e -> e in
          assert (%s)
        """,
        "alike a b n || n = n",
        "alike a a n = alike a b n");
  }

  @Test
  void listsOfOneTypeMayHideDifferentFields() {
    assertTellsApart(
        "own measures",
        """
        type task = Work of (int * (unit -> unit)) | Rest
        exception Failed of task
        let rec hard = function [] -> 0 | Work (k, _) :: r when k > 0 -> 1 + hard r | _ :: r -> hard r
        let rec busy = function [] -> 0 | Work (k, _) :: r when k > 0 -> 1 + busy r | _ :: r -> busy r
        let rec plan n = if n <= 0 then [ Work (2, ignore) ] else Work (3, ignore) :: plan (n - 1)
        let main n =
          let failed = try raise (Failed (Work (1, fun () -> raise Exit))) with Failed t -> t in
          ignore (hard [ failed ]);
          assert (busy (Work (4, ignore) :: plan n) %s 1)
        """,
        ">",
        "<=");
  }
}
