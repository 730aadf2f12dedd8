package org.hochc.cli.verdict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.search.driver.Solver;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.core.trusted.verdict.Solvable;
import org.hochc.core.trusted.verdict.Unsolvable;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.search.counterexample.Failures;
import org.hochc.frontend.search.driver.Verification;
import org.hochc.frontend.search.driver.Verifier;
import org.hochc.frontend.search.driver.VerifyOptions;
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;
import org.hochc.frontend.trusted.run.enumeration.Enumeration;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.verdict.Agenda;
import org.hochc.frontend.trusted.verdict.AssertionEvidence;
import org.hochc.frontend.trusted.verdict.Question;
import org.hochc.frontend.trusted.verdict.Returns;
import org.hochc.frontend.trusted.verdict.Safe;
import org.hochc.frontend.trusted.verdict.Unsafe;
import org.junit.jupiter.api.Test;

/** Evidence for one question is refused for every other. */
class EvidenceTest {
  private static final Backend BACKEND = new EldaricaBackend();
  private static final String TWO =
      "let good (b : bool) = assert (b || not b)\nlet bad (b : bool) = assert b\n";

  private static Deadline ample() {
    return Deadline.after(Duration.ofMinutes(2));
  }

  private static Agenda agenda(String text) {
    return new Agenda(
        Compiler.compile(
            new Source("t.ml", text),
            new Request(
                List.of(),
                Request.Scope.EXPORTS,
                IntegerKind.UNBOUNDED,
                Optional.empty(),
                List.of(),
                Map.of())));
  }

  private static Enumeration.Complete allRuns(Question question) {
    return assertInstanceOf(
        Enumeration.Complete.class, Enumeration.of(question.testbed(), 10_000, ample()));
  }

  private static Safe exhausted(Question question) {
    return Safe.byAllRuns(question, allRuns(question)).orElseThrow();
  }

  private static Interface.Signature signature(Question question) {
    return question.export().orElseThrow().signature();
  }

  private static Solvable solved(LogicProgram program) {
    return ((Outcome.Proved<Unsolvable>) Solver.solve(program, SearchOptions.of(BACKEND), ample()))
        .evidence();
  }

  @Test
  void theRunsOfOneExportProveNoOther() {
    Agenda agenda = agenda(TWO);
    Question good = agenda.exports().get(0);
    Question bad = agenda.exports().get(1);
    assertThrows(IllegalArgumentException.class, () -> Safe.byAllRuns(bad, allRuns(good)));
    List<Safe> parts = List.of(Safe.byInspection(agenda.main()).orElseThrow(), exhausted(good));
    assertTrue(Safe.cover(parts, agenda.program(), signature(good)));
    assertFalse(Safe.cover(parts, agenda.program(), signature(bad)));
    assertFalse(Safe.cover(parts, agenda.program()));
    assertFalse(Safe.cover(parts, agenda(TWO).program(), signature(good)));
    assertEquals(Optional.empty(), Safe.byInspection(bad));
  }

  @Test
  void typesProveOnlyTheModelThatTheirClausesCameFrom() {
    Agenda agenda = agenda(TWO);
    Question good = agenda.exports().get(0);
    Question bad = agenda.exports().get(1);
    Views views = Views.of(good.model(), ample());
    Solvable evidence = solved(views.first().view().program());
    assertTrue(Safe.byTypes(good, views.reductions(), evidence).isPresent());
    assertThrows(
        IllegalArgumentException.class, () -> Safe.byTypes(bad, views.reductions(), evidence));
    Views others = Views.of(bad.model(), ample());
    others.first();
    assertThrows(
        IllegalArgumentException.class, () -> Safe.byTypes(bad, others.reductions(), evidence));
    // With a focus on a place where nothing is raised, any model has solvable clauses.
    Views blind = Views.of(bad.model(), Optional.of(signature(good).span()), ample());
    Solvable vacuous = solved(blind.first().view().program());
    assertThrows(
        IllegalArgumentException.class, () -> Safe.byTypes(bad, blind.reductions(), vacuous));
  }

  @Test
  void aProofOfOneAssertionIsNoProofOfTheProgram() {
    Agenda agenda = agenda("let f (b : bool) = assert (b || not b); assert b");
    Question whole = agenda.exports().get(0);
    Span first = agenda.program().assertions().get(0);
    Safe part = exhausted(whole.focusedOn(Set.of(first), false));
    assertFalse(Safe.cover(List.of(part), agenda.program(), signature(whole)));
    AssertionEvidence assertions = new AssertionEvidence(agenda);
    assertEquals(Set.of(), assertions.proved());
    assertions.add(part);
    assertEquals(Set.of(first), assertions.proved());
  }

  @Test
  void aFailureWithoutTheTopLevelCountsOnlyOnceThatReturns() {
    Agenda agenda = agenda("let f (b : bool) = assert b\nlet () = print_int 1");
    Question export = agenda.exports().get(0);
    Unsafe provisional = new Failures(export.ifTopLevelReturns()).sample(ample()).orElseThrow();
    assertFalse(provisional.refutes(agenda.program()));
    Returns returns = Returns.byRunning(agenda, ample()).orElseThrow();
    assertTrue(
        Unsafe.replay(export.after(returns), provisional.inputs(), true)
            .orElseThrow()
            .refutes(agenda.program()));
    Agenda exits = agenda("let f (b : bool) = assert b\nlet () = exit 0");
    assertEquals(Optional.empty(), Returns.byRunning(exits, ample()));
    assertThrows(IllegalArgumentException.class, () -> exits.exports().get(0).after(returns));
  }

  @Test
  void inputsOnWhichNoRunFailsAreNoEvidence() {
    assertEquals(Optional.empty(), Unsafe.replay(agenda(TWO).exports().get(0), new Draw(), true));
  }

  @Test
  void anExportThatCallsWhatASetAsideDefinitionStoresIsNotSafe() {
    Agenda agenda =
        agenda(
            """
        let action = ref (fun () -> ())
        let replace () = action := (fun () -> assert (Obj.magic false))
        let perform () = !action ()
        """);
    Verification found =
        Verifier.verify(
            agenda.program(),
            new VerifyOptions(SearchOptions.of(BACKEND), Set.of()),
            Deadline.after(Duration.ofSeconds(3)));
    assertEquals(
        List.of(false, false, false),
        found.exports().stream().map(answer -> answer.finding().isSafe()).toList());
  }
}
