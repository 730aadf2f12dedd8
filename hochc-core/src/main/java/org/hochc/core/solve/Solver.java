package org.hochc.core.solve;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.check.TypeChecker;
import org.hochc.core.clausefile.ClauseFile;
import org.hochc.core.clausefile.Printer;
import org.hochc.core.clausefile.TypeFile;
import org.hochc.core.guards.Elim;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Var;
import org.hochc.core.portfolio.Certificate;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.Portfolio;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.portfolio.View;
import org.hochc.core.source.Source;
import org.hochc.core.transform.Transformation;
import org.hochc.core.transform.Transformed;

/** Solves higher-order Horn clause problems. Call it on a thread with a large stack. */
public final class Solver {
  private static final Duration TIME_FOR_OWN_TYPES = Duration.ofSeconds(1);
  private static final String THE_GOAL = "the goal";

  private Solver() {}

  /**
   * Solves a clause file.
   *
   * @throws BadInput if it is no well-sorted Horn problem
   */
  public static Verdict solve(Source clauses, SearchOptions options, Deadline deadline) {
    return solve(ClauseFile.read(clauses), options, deadline);
  }

  /** Solves a well-sorted problem, which may quantify over relations. */
  public static Verdict solve(LogicProgram problem, SearchOptions options, Deadline deadline) {
    LogicProgram program = Elim.apply(problem);
    Outcome<Verdict.Unsolvable> outcome =
        Portfolio.solve(
            views(program), new Derivations(program, options.backend()), options, deadline);
    if (outcome instanceof Outcome.Proved<Verdict.Unsolvable> proved) {
      return solvable(program, proved.certificate(), options, deadline);
    }
    if (outcome instanceof Outcome.Refuted<Verdict.Unsolvable> refuted) {
      return refuted.witness();
    }
    if (outcome instanceof Outcome.Open<Verdict.Unsolvable> open) {
      return new Verdict.Unknown(
          open.reason(), open.detail(), advice(open.reason(), options.strategy()));
    }
    throw new AssertionError(outcome);
  }

  static List<Supplier<Optional<View>>> views(LogicProgram program) {
    return List.of(() -> Optional.of(new View("clauses", program)));
  }

  /**
   * Checks the types of a type file against a clause file. A relation that has none there has the
   * top type, which says nothing.
   *
   * @throws BadInput if either file is at fault
   */
  public static Verdict checkTypes(
      Source clauses, Source types, Backend backend, Deadline deadline) {
    Transformed problem = Transformed.of(Elim.apply(ClauseFile.read(clauses)));
    TypeFile file = TypeFile.parse(types);
    try (Prover prover = backend.prover(deadline)) {
      for (Transformation step : file.steps()) {
        deadline.check();
        problem = problem.then(step);
      }
      return checkTypes(problem, file.types(problem.program()), prover);
    } catch (Deadline.Expired e) {
      return new Verdict.Unknown(
          Outcome.Reason.TIMEOUT, "out of time while checking the types", "allow more time");
    }
  }

  private static Verdict checkTypes(
      Transformed problem, Map<Var, RefinementType> given, Prover prover) {
    Map<Var, String> names = TypeFile.names(problem.program());
    Map<Var, RefinementType> types = new HashMap<>(given);
    names
        .keySet()
        .forEach(relation -> types.putIfAbsent(relation, RefinementType.top(relation.sort())));
    TypeChecker.Result result = TypeChecker.check(problem.program(), types, prover);
    if (result instanceof TypeChecker.Rejected rejected) {
      List<String> untyped =
          names.keySet().stream().filter(r -> !given.containsKey(r)).map(names::get).toList();
      String note =
          untyped.isEmpty()
              ? ""
              : " (the file gives no type to " + String.join(", ", untyped) + ")";
      return new Verdict.TypesRejected(
          rejected.definition().map(names::get).orElse(THE_GOAL),
          rejected.reason() + note,
          Printer.values(rejected.values()));
    }
    if (result instanceof TypeChecker.Undecided undecided) {
      return new Verdict.Unknown(
          Outcome.Reason.SOLVER_GAVE_UP,
          "the prover could not check the type of "
              + undecided.definition().map(names::get).orElse(THE_GOAL),
          "use refinements without products of variables or quantifiers");
    }
    return solvable(problem, types, Optional.empty());
  }

  /** Types are of most use in the file's own relations, so a little time goes to finding such. */
  private static Verdict solvable(
      LogicProgram program, Certificate certificate, SearchOptions options, Deadline deadline) {
    Optional<Map<Var, RefinementType>> own = Optional.empty();
    if (!certificate.problem().steps().isEmpty()) {
      Deadline spare =
          deadline.within(deadline.remaining().dividedBy(2)).within(TIME_FOR_OWN_TYPES);
      own = OwnTypes.find(program, certificate, options, spare);
    }
    return own.map(types -> solvable(Transformed.of(program), types, Optional.of(certificate)))
        .orElseGet(
            () -> solvable(certificate.problem(), certificate.types(), Optional.of(certificate)));
  }

  private static Verdict solvable(
      Transformed problem, Map<Var, RefinementType> types, Optional<Certificate> certificate) {
    return new Verdict.Solvable(
        TypeFile.entries(problem.program(), types), TypeFile.print(problem, types), certificate);
  }

  private static String advice(Outcome.Reason reason, Strategy strategy) {
    if (strategy != Strategy.AUTO) {
      return "try the strategy auto, which also transforms the clauses and looks for a derivation"
          + " of the goal";
    }
    return switch (reason) {
      case TIMEOUT -> "allow more time, or give the relations' types in a type file";
      case NOT_TYPABLE -> "pass the numbers that a relational argument depends on as arguments too";
      case SOLVER_GAVE_UP -> "give the relations' types in a type file";
      case OUT_OF_MEMORY, OUT_OF_STACK -> "split the problem into smaller ones";
    };
  }
}
