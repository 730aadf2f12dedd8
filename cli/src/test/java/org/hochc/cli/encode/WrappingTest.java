package org.hochc.cli.encode;

import java.util.List;
import org.hochc.frontend.trusted.encode.Encoding;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Proofs with OCaml's 63 bits. */
class WrappingTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "let main n = assert (n - 1 < n)",
        "let main n = assert (abs n >= 0)",
        "let main n = if n > 0 then assert (n * 2 > 0)",
        "let main n = if n > 0 then assert (n lsl 1 > 0)",
        "let main n k = if n > 0 && 0 <= k && k < 9 then assert (n lsl k >= n)",
        "let main n = if n < 0 then assert (n / -1 > 0)",
        "let rec up n k = if k <= 0 then n else up (n + 1) (k - 1) let main n k = assert (up n k >= n)",
        "let main n = try assert (n + 1 > n) with Not_found -> ()",
        "let main () = assert (max_int + 1 > 0)",
      })
  void whatWrapsIsNotProved(String text) {
    Proofs.assertAllRefuted(Proofs.views(text, IntegerKind.OCAML));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let rec upto i n = if i >= n then i else upto (i + 1) n let main n = assert (upto 0 n >= 0)",
        "let main (a : int array) (b : int array) = assert (Array.length a + Array.length b >= 0)",
        "let main (xs : int list) = assert (List.length xs >= 0)",
        "let main n = assert (n <= max_int && n >= min_int)",
      })
  void whatCannotOverflowIsProvedWithoutWrapping(String text) {
    Proofs.assertProved(Proofs.named("sizes, no overflow", Proofs.views(text, IntegerKind.OCAML)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let main a b = assert (a - b + b = a)",
        "let main n = if n = max_int then assert (n + 1 = min_int)",
        "let main n = assert ((n * 31) land 1023 < 1024)",
      })
  void whatWrapsHarmlesslyIsProvedExactly(String text) {
    List<Encoding> views = Proofs.views(text, IntegerKind.OCAML).all();
    Proofs.assertRefuted(views.get(0));
    Proofs.assertProved(views.get(1));
  }
}
