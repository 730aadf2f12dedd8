package org.hochc.cli.encode;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Lowering puts code that never returns where no run can come. Were a run to come there, its
 * failure would be proved away, so each program is put to the solver with a true claim and a false
 * one.
 */
class LoweringTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '§',
      quoteCharacter = '¦',
      textBlock =
          """
    an alias at a new type § let pass = function Ok _ -> Ok true | Error _ as e -> e let f n = match pass (if n > 0 then Error n else Ok n) with Error k -> k | Ok _ -> 1
    a coercion § let f n = match ((if n > 0 then `A n else `B : [ `A of int | `B ]) :> [ `A of int | `B | `C ]) with `A k -> k | `B -> 1 | `C -> 0
    one value at two types § let f n = let k, l = (abs n + 1, List.rev []) in ignore (true :: l); match l with [] -> k | x :: _ -> x
    a value of let rec § let f n = let rec get () = fst pair and pair = (abs n + 1, get) in get ()
    a local exception § let f n = let exception Found of int in try raise (Found (abs n + 1)) with Found k -> k
    """)
  void aResultIsProvedPositiveAndNotGreater(String construct, String text) {
    Proofs.assertProved(Proofs.views(text + " let main n = assert (f n > 0)").first());
    Proofs.assertRefuted(
        Proofs.views(text + " let main n = if n > 0 then assert (f n > 2)").first());
  }
}
