package org.hochc.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.RefinementType;
import org.hochc.core.logic.Var;
import org.hochc.core.portfolio.Outcome;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.portfolio.Strategy;
import org.hochc.core.present.notation.Polarity;
import org.hochc.core.present.notation.Printer;
import org.hochc.core.present.notation.TypeFile;
import org.hochc.core.present.smtlib.CertificateScript;
import org.hochc.core.present.smtlib.ModelScript;
import org.hochc.core.present.smtlib.Provenance;
import org.hochc.core.search.driver.OwnTypes;
import org.hochc.core.search.driver.ProofObligations;
import org.hochc.core.search.driver.Rounding;
import org.hochc.core.search.driver.Solver;
import org.hochc.core.search.driver.TypedProblem;
import org.hochc.core.trusted.check.TypeChecker;
import org.hochc.core.trusted.smtlib.Declared;
import org.hochc.core.trusted.smtlib.HornFile;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.transform.Transformation;
import org.hochc.core.trusted.transform.Transformed;
import org.hochc.core.trusted.verdict.Solvable;
import org.hochc.core.trusted.verdict.Unsolvable;

/**
 * Solves a problem of any dialect, or checks the types that are given for it, and words the answer.
 */
final class ClauseCheck {
  private static final String THE_GOAL = "the goal";

  private final Source source;
  private final Dialect dialect;
  private final LogicProgram program;
  private final Optional<Declared> declared;
  private final Options options;
  private final SearchOptions search;
  private final Deadline deadline;

  private ClauseCheck(Source source, Options options, SearchOptions search, Deadline deadline) {
    this.source = source;
    this.dialect = Dialect.of(source);
    Optional<HornFile> script =
        dialect == Dialect.SMT_LIB ? Optional.of(HornFile.read(source)) : Optional.empty();
    this.program = script.map(HornFile::program).orElseGet(() -> dialect.read(source));
    this.declared = script.map(HornFile::declared);
    this.options = options;
    this.search = search;
    this.deadline = deadline;
  }

  static Verdict run(
      Source source,
      Options options,
      SearchOptions search,
      Consumer<Warning> warnings,
      Deadline deadline) {
    ClauseCheck check = new ClauseCheck(source, options, search, deadline);
    Verdict verdict =
        options.types().map(Input::read).map(check::checkTypes).orElseGet(check::solve);
    if (check.dialect == Dialect.HFL && !(verdict instanceof Verdict.Unknown)) {
      Rounding.of(source, verdict instanceof Verdict.Solvable, search, deadline)
          .map(ClauseCheck::warning)
          .ifPresent(warnings);
    }
    return verdict;
  }

  private static Warning warning(Rounding.Doubt doubt) {
    return new Warning(
        Warning.Kind.ROUNDING,
        "hochc's division is Euclidean, so -1 / 2 is -1 and -1 % 2 is 1, but ReTHFL's truncates towards zero. "
            + (doubt.differs()
                ? "With truncation, the answer is the opposite."
                : "The answer may depend on that: it was not confirmed with truncation."),
        Place.of(doubt.division()));
  }

  private Verdict solve() {
    Outcome<Unsolvable> outcome = Solver.solve(program, search, deadline);
    if (outcome instanceof Outcome.Proved<Unsolvable> proved) {
      return solvable(
          proved.evidence(),
          OwnTypes.of(proved, search, deadline),
          types ->
              Proof.ofModel(types, List.of(source), proved.view(), proved.certificate(), options));
    }
    if (outcome instanceof Outcome.Refuted<Unsolvable> refuted) {
      return Conclusions.unsolvable(program, refuted.witness(), dialect);
    }
    Outcome.Open<Unsolvable> open = (Outcome.Open<Unsolvable>) outcome;
    if (open.reason() == Outcome.Reason.NOT_TYPABLE
        && program.isFirstOrder()
        && search.strategy() == Strategy.AUTO) {
      return unconfirmed();
    }
    return new Verdict.Unknown(
        Verdicts.reason(open.reason()), open.detail(), advice(open.reason()));
  }

  /** Types lose nothing of first-order clauses, so "not typable" would mislead. */
  private Verdict unconfirmed() {
    String found = "a solver found that the clauses have no model, but ";
    return deadline.expired()
        ? new Verdict.Unknown(
            Verdict.Reason.TIMEOUT, found + "no derivation was checked in time", "allow more time")
        : new Verdict.Unknown(
            Verdict.Reason.SOLVER_GAVE_UP,
            found + "no derivation passed the checker",
            "if the goal depends on a division by zero or on a field that a value lacks, rule that out in the clauses");
  }

  private String model(TypedProblem typed, Declared script) {
    Optional<String> model =
        typed.problem().steps().isEmpty()
            ? ModelScript.of(program, typed.types(), script)
            : Optional.empty();
    return model.orElse("(error \"the model could not be written in the terms of the script\")\n");
  }

  private Verdict solvable(
      Solvable evidence, TypedProblem typed, Function<Map<String, String>, Proof> proof) {
    Polarity polarity = dialect.polarity();
    return Conclusions.solvable(
        program,
        evidence,
        proof.apply(TypeFile.entries(typed.problem().program(), typed.types(), polarity)),
        TypeFile.print(typed.problem(), typed.types(), polarity),
        dialect,
        declared.filter(Declared::asksForModel).map(script -> model(typed, script)));
  }

  private String advice(Outcome.Reason reason) {
    if (search.strategy() != Strategy.AUTO) {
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

  private Verdict checkTypes(Source types) {
    TypeFile file = TypeFile.parse(types);
    try {
      Transformed problem = Transformed.of(program);
      for (Transformation step : file.steps()) {
        deadline.check();
        problem = problem.then(step);
      }
      return checkTypes(problem, file.types(problem.program(), dialect.polarity()), types);
    } catch (Deadline.Expired e) {
      return new Verdict.Unknown(
          Verdict.Reason.TIMEOUT, "out of time while checking the types", "allow more time");
    }
  }

  /** A relation that is given no type has the top type, which says nothing. */
  private Verdict checkTypes(Transformed problem, Map<Var, RefinementType> given, Source typeFile) {
    Map<Var, String> names = TypeFile.names(problem.program());
    List<Var> untyped = names.keySet().stream().filter(r -> !given.containsKey(r)).toList();
    Map<Var, RefinementType> types = new HashMap<>(given);
    untyped.forEach(relation -> types.put(relation, RefinementType.top(relation.sort())));
    Solvable.Checked checked = Solvable.check(problem, types, search.backend(), deadline);
    TypeChecker.Result result = checked.result();
    if (checked.evidence().isPresent()) {
      TypedProblem typed = new TypedProblem(problem, types);
      Provenance provenance =
          new Provenance(List.of(source, typeFile), Solver.VIEW, problem.steps());
      Supplier<String> script =
          () -> CertificateScript.ofConditions(provenance, ProofObligations.of(typed));
      return solvable(
          checked.evidence().get(), typed, texts -> Proof.ofTypes(texts, script, options));
    }
    if (result instanceof TypeChecker.Rejected rejected) {
      return rejection(rejected, names, untyped);
    }
    return new Verdict.Unknown(
        Verdict.Reason.SOLVER_GAVE_UP,
        "the prover could not check the type of "
            + ((TypeChecker.Undecided) result).definition().map(names::get).orElse(THE_GOAL),
        "use refinements without products of variables or quantifiers");
  }

  private static Verdict rejection(
      TypeChecker.Rejected rejected, Map<Var, String> names, List<Var> untyped) {
    StringJoiner note =
        new StringJoiner(", ", " (the file gives no type to ", ")").setEmptyValue("");
    untyped.forEach(relation -> note.add(names.get(relation)));
    StringJoiner values = new StringJoiner(", ", ", with ", "").setEmptyValue("");
    Printer.values(rejected.values()).forEach((name, value) -> values.add(name + " = " + value));
    String place = rejected.definition().map(names::get).orElse(THE_GOAL);
    return new Verdict.Unknown(
        Verdict.Reason.TYPES_REJECTED,
        "the types fail at " + place + ": " + rejected.reason() + note + values,
        "mend the types, or leave them out to have them inferred");
  }
}
