package org.hochc.cli.clauses;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.check.TypeChecker;
import org.hochc.core.clausefile.ClauseFile;
import org.hochc.core.clausefile.Printer;
import org.hochc.core.external.ExternalBackend;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Var;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.solve.Solver;
import org.hochc.core.solve.Verdict;
import org.hochc.core.source.Source;
import org.hochc.core.testing.ClauseProblems;
import org.hochc.core.testing.ClauseProblems.Problem;
import org.hochc.core.testing.Frame;
import org.hochc.core.testing.Problems;
import org.hochc.core.testing.Semantics;
import org.hochc.core.testing.Tools;
import org.hochc.eldarica.EldaricaBackend;

/** Generated clause problems, against the semantics and between strategies and solvers. */
class SolverPropertiesTest {
  private static final Backend ELDARICA = new EldaricaBackend();
  private static final Duration EACH = Duration.ofSeconds(2);

  private static Verdict solve(LogicProgram program, Backend backend, Strategy strategy) {
    return Solver.solve(
        program,
        new SearchOptions(backend, strategy, Set.of(), 2, attempt -> {}),
        Deadline.after(EACH));
  }

  private static void report(String label, Verdict verdict) {
    Statistics.label(label).collect(verdict.getClass().getSimpleName());
  }

  @Property(tries = 60, seed = "21")
  void everyVerdictAgreesWithTheSemantics(@ForAll("finite") Problem problem) {
    boolean holds = Semantics.goalHolds(problem.program(), 2);
    for (Strategy strategy : Strategy.values()) {
      Verdict verdict = solve(problem.program(), ELDARICA, strategy);
      assertFalse(
          holds ? verdict instanceof Verdict.Solvable : verdict instanceof Verdict.Unsolvable,
          strategy::toString);
      report(strategy.name(), verdict);
    }
    Statistics.label("the goal holds")
        .collect(holds)
        .coverage(
            mix -> {
              mix.check(true).percentage(share -> share >= 25);
              mix.check(false).percentage(share -> share >= 25);
            });
  }

  @Property(tries = 40, seed = "22")
  void noTwoStrategiesContradictAndPrintedTypesAreAccepted(@ForAll("unbounded") Problem problem) {
    Source text = Problems.source(Printer.clauses(problem.program()));
    List<Verdict> verdicts =
        Stream.of(Strategy.values())
            .map(strategy -> solve(ClauseFile.read(text), ELDARICA, strategy))
            .toList();
    assertAgree(verdicts);
    for (Verdict verdict : verdicts) {
      if (verdict instanceof Verdict.Solvable solvable) {
        Verdict again =
            Solver.checkTypes(
                text,
                Problems.source(solvable.typeFile()),
                ELDARICA,
                Deadline.after(Duration.ofMinutes(1)));
        assertInstanceOf(Verdict.Solvable.class, again, solvable::typeFile);
      }
    }
    report("AUTO", verdicts.get(0));
  }

  @Property(tries = 20, seed = "23")
  void z3NeverContradictsEldarica(@ForAll("unbounded") Problem problem) {
    Backend z3 = ExternalBackend.of(Tools.require("z3") + " -in", ELDARICA);
    Verdict theirs = solve(problem.program(), z3, Strategy.PAPER);
    assertAgree(List.of(theirs, solve(problem.program(), ELDARICA, Strategy.AUTO)));
    report("z3", theirs);
  }

  @Property(tries = 40, seed = "24")
  void theCheckerRejectsAModelThatLacksADerivedFact(@ForAll("firstOrder") Problem problem) {
    LogicProgram program = problem.program();
    Verdict verdict = solve(program, ELDARICA, Strategy.PAPER);
    report("PAPER", verdict);
    if (!(verdict instanceof Verdict.Solvable solvable)) {
      return;
    }
    Map<Var, RefinementType> types = solvable.certificate().orElseThrow().types();
    Semantics semantics = new Semantics(Frame.monotone(2));
    try (Prover prover = ELDARICA.prover(Deadline.after(Duration.ofMinutes(1)))) {
      assertInstanceOf(TypeChecker.Accepted.class, TypeChecker.check(program, types, prover));
      semantics
          .leastModel(program)
          .forEach(
              (relation, value) -> {
                RefinementType type = types.get(relation);
                for (List<Frame.Value> tuple :
                    semantics.frame().tuples(Var.sorts(type.variables()))) {
                  if (semantics.frame().holds((Frame.Relation) value, tuple)) {
                    Map<Var, RefinementType> damaged = new HashMap<>(types);
                    damaged.put(relation, without(type, tuple));
                    assertInstanceOf(
                        TypeChecker.Rejected.class, TypeChecker.check(program, damaged, prover));
                  }
                }
              });
    }
  }

  private static RefinementType without(RefinementType type, List<Frame.Value> tuple) {
    Formula at =
        Formula.and(
            IntStream.range(0, tuple.size())
                .mapToObj(
                    i ->
                        Formula.equal(
                            type.variables().get(i), ((Frame.Individual) tuple.get(i)).term()))
                .toList());
    return new RefinementType(type.parameters(), Formula.and(type.refinement(), Formula.not(at)));
  }

  private static void assertAgree(List<Verdict> verdicts) {
    assertFalse(
        verdicts.stream().anyMatch(Verdict.Solvable.class::isInstance)
            && verdicts.stream().anyMatch(Verdict.Unsolvable.class::isInstance),
        verdicts::toString);
  }

  @Provide
  Arbitrary<Problem> finite() {
    return ClauseProblems.of(new ClauseProblems.Shape(2, ClauseProblems.HIGHER_ORDER, Set.of()));
  }

  @Provide
  Arbitrary<Problem> firstOrder() {
    return ClauseProblems.of(new ClauseProblems.Shape(2, ClauseProblems.FIRST_ORDER, Set.of()));
  }

  @Provide
  Arbitrary<Problem> unbounded() {
    return ClauseProblems.of(
        new ClauseProblems.Shape(
            0, ClauseProblems.HIGHER_ORDER, Set.of(ClauseProblems.Feature.GUARDS)));
  }
}
