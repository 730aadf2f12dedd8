package org.hochc.cli.verdict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.api.Scope;
import org.hochc.api.Verdict;
import org.hochc.core.backend.Deadline;
import org.hochc.core.trusted.source.Source;
import org.hochc.frontend.search.counterexample.Failures;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Returns;
import org.hochc.frontend.trusted.verdict.Unsafe;
import org.junit.jupiter.api.Test;

/** Failures that come only after a long top level, or after many operations. */
class DistantFailuresTest {
  private static final String HALF = "let half n = 100 / n\n";

  private static Agenda agenda(String text) {
    return new Agenda(
        Compiler.compile(new Source("t.ml", text), Request.of(List.of(), Request.Scope.EXPORTS)));
  }

  @Test
  void aTopLevelThatIsTooSlowToRunIsProvedToReturn() {
    String text =
        HALF
            + "let () = let sum = ref 0 in for i = 1 to 900000000 do for j = 1 to 900 do sum := !sum + i * j done done";
    Options options =
        Options.defaults()
            .withScope(Scope.EXPORTS)
            .withCertificates(false)
            .withTimeout(Duration.ofMinutes(2));
    Verdict verdict = Hochc.verify(Input.ofText("t.ml", text), options).verdict();
    assertEquals(
        Optional.of("half 0"),
        assertInstanceOf(Verdict.Unsafe.class, verdict).counterexample().call());
  }

  @Test
  void thatATopLevelEndsIsNotEnoughIfItMayExitReadOrFillTheStack() {
    assertTrue(
        Returns.hasNoOtherEnd(
            agenda(HALF + "let rec down n = if n > 0 then down (n - 1) let () = down 1000000000")));
    for (String top :
        List.of(
            "let () = for i = 1 to 1000000000 do if i = 999999999 then exit 0 done",
            "let n = read_int ()",
            "let rec sum n = if n = 0 then 0 else n + sum (n - 1) let n = sum 1000000000",
            "let rec down n = if n > 0 then (try down (n - 1) with Exit -> ()) let () = down 1000000000")) {
      assertFalse(Returns.hasNoOtherEnd(agenda(HALF + top)), top);
    }
  }

  @Test
  void aFaultThatNeedsManyCallsOfSeveralKindsIsFound() {
    Agenda agenda =
        agenda(
            """
        let size = ref 0
        let removed = ref 0
        let add () = incr size
        let remove () = if !size > 0 then (decr size; incr removed)
        let peek () = assert (!size < 30 || !removed < 20)
        """);
    Unsafe found =
        new Failures(agenda.exports().get(2))
            .search(Deadline.after(Duration.ofMinutes(2)))
            .orElseThrow();
    assertEquals("Assert_failure", found.run().exception());
  }
}
