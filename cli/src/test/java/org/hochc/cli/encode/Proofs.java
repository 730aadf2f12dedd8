package org.hochc.cli.encode;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.logic.View;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.Refuter;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.search.guess.Implications;
import org.hochc.core.search.infer.Inference;
import org.hochc.core.search.infer.Rules;
import org.hochc.core.search.simplify.Simplifier;
import org.hochc.core.trusted.guards.Elim;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.transform.Transformation;
import org.hochc.core.trusted.transform.Transformed;
import org.hochc.eldarica.EldaricaBackend;
import org.hochc.frontend.search.driver.Views;
import org.hochc.frontend.trusted.encode.Encoding;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ocaml.lower.Compiler;
import org.hochc.frontend.trusted.ocaml.lower.Request;

/** Puts views to the solvers with no run of the program, which could hide an unsound view. */
final class Proofs {
  static final Backend BACKEND = new EldaricaBackend();

  private static final Refuter<Void> NO_RUNS =
      new Refuter<>() {
        @Override
        public List<Search<Void>> searches() {
          return List.of();
        }

        @Override
        public Optional<Void> confirm(View view, Map<Var, Term> inputs, Deadline deadline) {
          return Optional.empty();
        }
      };

  private Proofs() {}

  static Deadline ample() {
    return Deadline.after(Duration.ofMinutes(2));
  }

  static Program program(String text, IntegerKind integers) {
    return Compiler.compile(
        new Source("t.ml", text),
        new Request(
            List.of(), Request.Scope.ENTRIES, integers, Optional.empty(), List.of(), Map.of()));
  }

  static Views views(String text, IntegerKind integers) {
    return Views.of(program(text, integers), ample());
  }

  static Views views(String text) {
    return views(text, IntegerKind.UNBOUNDED);
  }

  static Encoding named(String view, Views views) {
    return views.all().stream()
        .filter(one -> one.view().name().startsWith(view))
        .findFirst()
        .orElseThrow();
  }

  static Outcome.Proved<?> assertProved(Encoding encoding) {
    return assertInstanceOf(
        Outcome.Proved.class,
        Portfolio.solve(
            List.of(() -> Optional.of(encoding.view())),
            NO_RUNS,
            SearchOptions.of(BACKEND),
            ample()),
        encoding.view().name());
  }

  /** A derivation of the goal is found, so no proof can be. */
  static void assertRefuted(Encoding encoding) {
    HornSystem clauses = Portfolio.firstOrder(encoding.view().program(), Strategy.AUTO, ample());
    assertInstanceOf(
        HornSolver.Refuted.class,
        BACKEND.hornSolver().solve(clauses, HornSolver.Templates.OFF, ample()),
        encoding.view().name());
  }

  /** The same from tiny values, since Eldarica is slow where a body has many atoms. */
  static void assertRefutedByTinyValues(Encoding encoding) {
    Transformed problem =
        Transformed.of(Elim.apply(encoding.view().program()))
            .then(Transformation.SIMPLIFY)
            .then(Transformation.FRAMES);
    HornSystem clauses =
        Simplifier.simplify(
                Inference.infer(problem, Rules.NARROW, ample()).clauses(), Set.of(), ample())
            .system();
    try (Prover prover = BACKEND.searchProver(ample())) {
      assertInstanceOf(
          HornSolver.Refuted.class,
          Implications.solveByOrders(clauses, prover, ample()).orElseThrow());
    }
  }

  static void assertAllRefuted(Views views) {
    views.all().forEach(Proofs::assertRefuted);
  }
}
