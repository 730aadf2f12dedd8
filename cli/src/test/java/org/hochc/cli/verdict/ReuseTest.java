package org.hochc.cli.verdict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Refuter;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.trusted.source.Source;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.search.driver.Answer;
import org.hochc.frontend.search.driver.Verifier;
import org.hochc.frontend.search.driver.VerifyOptions;
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.search.modular.CalleeProofs;
import org.hochc.frontend.search.modular.CodeSizes;
import org.hochc.frontend.search.modular.ProofStore;
import org.hochc.frontend.trusted.modular.ClosedFunctions;
import org.hochc.frontend.trusted.modular.Fingerprint;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.Guarantee;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Safe;
import org.junit.jupiter.api.Test;

/** Proofs that serve several questions. No program is run here, which could hide an unsound one. */
class ReuseTest {
  private static final SearchOptions SEARCH = SearchOptions.of(new EldaricaBackend());
  private static final int LINKS = 16;

  private static Deadline ample() {
    return Deadline.after(Duration.ofMinutes(2));
  }

  private static Agenda agenda(String text) {
    return new Agenda(
        Compiler.compile(new Source("t.ml", text), Request.of(List.of(), Request.Scope.EXPORTS)));
  }

  private static Question export(Agenda agenda, String name) {
    return agenda.exports().stream()
        .filter(each -> each.export().orElseThrow().signature().name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Whether the first view proves it. */
  private static boolean isProved(Question question) {
    Views views = Views.of(question.model(), ample());
    return Portfolio.solve(
                views.coarsest(), Refuter.none(), SEARCH, Deadline.after(Duration.ofSeconds(20)))
            instanceof Outcome.Proved<?> proved
        && Safe.byTypes(question, views.reductions(), proved.evidence()).isPresent();
  }

  private static Optional<Fingerprint> fingerprint(String text) {
    ClosedFunctions functions = new ClosedFunctions(agenda(text).program());
    return functions.all().keySet().stream()
        .filter(each -> each.name().equals("f"))
        .findFirst()
        .map(functions::fingerprintOf);
  }

  /** Each link calls the one before, and divides by what that gives. */
  private static String chain(String first) {
    StringBuilder text = new StringBuilder("let link0 x = " + first + "\n");
    for (int i = 1; i <= LINKS; i++) {
      text.append(
          "let link%d x = let d = link%d (x + 1) in let q = 1000 / d in if q > x then 1 else if q < 0 then 2 else 3\n"
              .formatted(i, i - 1));
    }
    return "module M : sig val last : int -> int end = struct\n"
        + text
        + "let last x = 7 / link"
        + LINKS
        + " x end";
  }

  /** Proves what it can of the callees of the one export, and counts the claims that it tries. */
  private static List<Guarantee> guarantees(
      Question question, ProofStore store, AtomicInteger claims) {
    CalleeProofs callees =
        CalleeProofs.of(
                question,
                store,
                (claim, deadline) -> {
                  claims.incrementAndGet();
                  Views views = Views.of(claim.model(), deadline);
                  return new CalleeProofs.Result(
                      Portfolio.solve(views.coarsest(), Refuter.none(), SEARCH, deadline)
                              instanceof Outcome.Proved<?> proved
                          ? Optional.of(claim.byTypes(views.reductions(), proved.evidence()))
                          : Optional.empty(),
                      false);
                })
            .orElseThrow();
    callees.proveAll(Duration.ofSeconds(20), ample());
    callees.boundResults(Duration.ofSeconds(20), ample());
    return callees.guarantees();
  }

  @Test
  void calleesAreProvedOnceAndAgainOnlyIfTheyChange() {
    ProofStore store = new ProofStore();
    AtomicInteger claims = new AtomicInteger();
    Question first = export(agenda(chain("5")), "M.last");
    Question summarised = first.assuming(guarantees(first, store, claims));
    assertTrue(
        2 * CodeSizes.of(summarised.model().bindings()) < CodeSizes.of(first.model().bindings()));
    assertTrue(isProved(summarised));
    assertTrue(claims.getAndSet(0) > 0);

    Question again = export(agenda("let other = 1\n" + chain("5")), "M.last");
    List<Guarantee> known = guarantees(again, store, claims);
    assertEquals(0, claims.get());
    assertTrue(isProved(again.assuming(known)));

    Question broken = export(agenda(chain("if x = 987654 then 0 else 5")), "M.last");
    assertFalse(isProved(broken.assuming(known)));
  }

  @Test
  void aFingerprintIgnoresNamesAndPlacesAndNothingElse() {
    Fingerprint print = fingerprint("let g x y = x - y let f a = g a 1").orElseThrow();
    assertEquals(
        print, fingerprint("let z = ref 0\nlet h u v = u - v\nlet f b = h b 1").orElseThrow());
    for (String other :
        List.of(
            "let g x y = y - x let f a = g a 1",
            "let g x y = x - y let f a = g a 2",
            "let g x y = x + y let f a = g a 1",
            "let g x y = x - y let f a = g 1 a")) {
      assertNotEquals(print, fingerprint(other).orElseThrow(), other);
    }
    assertNotEquals(
        fingerprint("let rec f x = g (x + 1) and g x = f x + 0").orElseThrow(),
        fingerprint("let rec g x = f (x + 1) and f x = g x + 0").orElseThrow());
    assertNotEquals(
        fingerprint("exception A exception B let f x = try if x then raise A else 0 with A -> 1")
            .orElseThrow(),
        fingerprint("exception A exception B let f x = try if x then raise B else 0 with A -> 1")
            .orElseThrow());
  }

  @Test
  void aFunctionThatReachesStateOrTakesCodeIsNotClosed() {
    for (String text :
        List.of(
            "let c = ref 1 let f x = x / !c",
            "let next = let c = ref 0 in fun () -> incr c; !c let f x = x + next ()",
            "let f (c : int ref) = c := 0",
            "let f (g : int -> int) = g 0",
            "let f (x : int) = ref x",
            "external e : int -> int = \"e\" let f x = e x")) {
      assertEquals(Optional.empty(), fingerprint(text), text);
    }
  }

  private static final String COUNTER =
      """
      module C : sig
        type t
        val make : unit -> t
        val bump : t -> int -> t
        val share : t -> int -> int
        val mean : int -> int -> t -> int
        val clamp : t -> int
        val risky : t -> int -> int
      end = struct
        type t = int
        let make () = 1
        let bump t n = assert (t > 0); t + abs n
        let share t n = n / t
        let mean a b t = (a + b) / t
        let clamp t = 100 / max t 1
        let risky t n = 100 / (t + n - 987654)
      end
      """;

  @Test
  void anOpenedExportGetsNoInvariant() {
    Agenda agenda = agenda(COUNTER);
    assertTrue(isProved(export(agenda, "C.clamp").opened()));
    assertFalse(isProved(export(agenda, "C.share").opened()));
    assertTrue(isProved(export(agenda, "C.share")));
  }

  @Test
  void anOpenedExportIsNotProvedOfClosuresThatTheModuleMade() {
    Question run =
        export(
                agenda(
                    """
        module J : sig type t val make : int -> t val run : t -> unit end = struct
          type t = unit -> unit
          let make n = fun () -> assert (n <> 987654)
          let run job = job ()
        end
        """),
                "J.run")
            .opened();
    assertEquals(Optional.empty(), Safe.byInspection(run));
    assertFalse(isProved(run));
  }

  @Test
  void oneProofAnswersExportsThatShareAnInvariantUnlessOneOfThemFails() {
    Agenda agenda = agenda(COUNTER);
    Function<List<String>, Question> joint =
        names -> Question.anyOf(names.stream().map(name -> export(agenda, "C." + name)).toList());
    assertTrue(isProved(joint.apply(List.of("bump", "share", "mean"))));
    assertFalse(isProved(joint.apply(List.of("bump", "risky", "mean"))));
  }

  @Test
  void theDriverGivesExportsThatShareAnInvariantOneProof() {
    List<Answer> answers =
        Verifier.verify(
                agenda(COUNTER.replace("t + n - 987654", "t + abs n")).program(),
                new VerifyOptions(SEARCH, Set.of()),
                ample())
            .exports();
    assertTrue(answers.stream().allMatch(answer -> answer.finding().isSafe()));
    Set<String> needInvariant = Set.of("C.bump", "C.share", "C.mean", "C.risky");
    assertTrue(
        answers.stream()
                .filter(answer -> needInvariant.contains(answer.signature().name()))
                .map(Answer::finding)
                .distinct()
                .count()
            < needInvariant.size());
  }

  @Test
  void anExportThatNoCallerCanCallDoesNotHideAnother() {
    Agenda agenda =
        agenda(
            """
        module C : sig type t type never val make : int -> t val f : t -> int val g : t -> never -> int end = struct
          type t = int
          type never = int
          let make n = n
          let f t = 1 / t
          let g t n = t / n
        end
        """);
    assertThrows(
        IllegalArgumentException.class,
        () -> Question.anyOf(List.of(export(agenda, "C.f"), export(agenda, "C.g"))));
  }
}
