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
import org.hochc.api.Hochc;
import org.hochc.api.Input;
import org.hochc.api.Options;
import org.hochc.api.Verdict;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Var;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.search.driver.Solver;
import org.hochc.core.search.external.ExternalBackend;
import org.hochc.core.testing.ClauseProblems;
import org.hochc.core.testing.ClauseProblems.Problem;
import org.hochc.core.testing.Frame;
import org.hochc.core.testing.Semantics;
import org.hochc.core.testing.Tools;
import org.hochc.core.trusted.check.TypeChecker;
import org.hochc.eldarica.EldaricaBackend;

/** Generated clause problems, against the semantics and between strategies and solvers. */
class SolverPropertiesTest {
  private static final Backend ELDARICA = new EldaricaBackend();
  private static final Duration EACH = Duration.ofSeconds(2);

  private static Outcome<?> solve(LogicProgram program, Backend backend, Strategy strategy) {
    return Solver.solve(
        program,
        new SearchOptions(backend, strategy, Set.of(), 2, attempt -> {}),
        Deadline.after(EACH));
  }

  private static void report(String label, Class<?> answer) {
    Statistics.label(label).collect(answer.getSimpleName());
  }

  @Property(tries = 60, seed = "21")
  void everyVerdictAgreesWithTheSemantics(@ForAll("finite") Problem problem) {
    boolean holds = Semantics.goalHolds(problem.program(), 2);
    for (Strategy strategy : Strategy.values()) {
      Outcome<?> outcome = solve(problem.program(), ELDARICA, strategy);
      assertFalse(
          holds ? outcome instanceof Outcome.Proved : outcome instanceof Outcome.Refuted,
          strategy::toString);
      report(strategy.name(), outcome.getClass());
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
    Input text = Input.ofText("test", Printer.clauses(problem.program()));
    Options options = Options.defaults().withCores(2).withTimeout(EACH);
    List<Verdict> verdicts =
        Stream.of(Strategy.values())
            .map(strategy -> Hochc.solve(text, options.withStrategy(strategy)).verdict())
            .toList();
    assertNever(verdicts, Verdict.Solvable.class, Verdict.Unsolvable.class);
    for (Verdict verdict : verdicts) {
      assertFalse(
          verdict instanceof Verdict.Crashed || verdict instanceof Verdict.Invalid,
          verdict::toString);
      if (verdict instanceof Verdict.Solvable solvable) {
        Options given =
            options
                .withTypes(Input.ofText("types", solvable.typeFile()))
                .withTimeout(Duration.ofMinutes(1));
        assertInstanceOf(
            Verdict.Solvable.class, Hochc.solve(text, given).verdict(), solvable::typeFile);
      }
    }
    report("AUTO", verdicts.get(0).getClass());
  }

  @Property(tries = 20, seed = "23")
  void z3NeverContradictsEldarica(@ForAll("unbounded") Problem problem) {
    Backend z3 = ExternalBackend.of(Tools.require("z3") + " -in", ELDARICA);
    Outcome<?> theirs = solve(problem.program(), z3, Strategy.PAPER);
    assertNever(
        List.of(theirs, solve(problem.program(), ELDARICA, Strategy.AUTO)),
        Outcome.Proved.class,
        Outcome.Refuted.class);
    report("z3", theirs.getClass());
  }

  @Property(tries = 40, seed = "24")
  void theCheckerRejectsAModelThatLacksADerivedFact(@ForAll("firstOrder") Problem problem) {
    LogicProgram program = problem.program();
    Outcome<?> outcome = solve(program, ELDARICA, Strategy.PAPER);
    report("PAPER", outcome.getClass());
    if (!(outcome instanceof Outcome.Proved<?> proved)) {
      return;
    }
    Map<Var, RefinementType> types = proved.certificate().types();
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

  private static void assertNever(List<?> answers, Class<?> one, Class<?> other) {
    assertFalse(
        answers.stream().anyMatch(one::isInstance) && answers.stream().anyMatch(other::isInstance),
        answers::toString);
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
