package org.hochc.cli.histories;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.time.Duration;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.api.Scope;
import org.hochc.api.Verdict;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Sets on which runs stop, so that only a proof can answer. «a¦b» is a in a faulty program and b in
 * its twin.
 */
class ExportedSetsTest {
  private static Verdict.Kind check(String text, Duration time) {
    Options options =
        Options.defaults().withCertificates(false).withScope(Scope.EXPORTS).withTimeout(time);
    return Hochc.verify(Input.ofText("t.ml", text), options).verdict().kind();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "module S : sig type t val empty : t val add : int -> t -> t end = Set.Make (struct type t = int let rec compare a b = if a > 9 then compare (a - 9) b else «60 / b¦a - b» end)",
        "module M : sig val f : unit -> unit end = struct module S = Set.Make (struct type t = int let rec compare a b = if a = b then compare a b else a - b end) let f () = ignore (S.mem 2 (S.add 1 S.empty)); assert «false¦true» end",
        "module S : sig type t val singleton : int -> t val union : t -> t -> t end = Set.Make (struct type t = int let compare a b = «a / b¦abs a - abs b» end)",
        "module S = Set.Make (Int) let f p = match S.find_first_opt p (S.singleton 3) with Some _ -> «assert false¦()» | None -> ()",
        "module S = Set.Make (Int) let f p = S.find_last_opt (fun n -> p n && «1 / (n - 3)¦n» > 0) (S.singleton 3)",
      })
  void aFaultIsNotProvedAndItsTwinIs(String text) {
    assertEquals(
        Verdict.Kind.SAFE, check(text.replaceAll("«.*?¦(.*?)»", "$1"), Duration.ofMinutes(1)));
    assertNotEquals(
        Verdict.Kind.SAFE, check(text.replaceAll("«(.*?)¦.*?»", "$1"), Duration.ofSeconds(1)));
  }
}
