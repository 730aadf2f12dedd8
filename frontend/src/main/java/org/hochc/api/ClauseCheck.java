package org.hochc.api;

import java.util.StringJoiner;
import org.hochc.core.backend.Deadline;
import org.hochc.core.portfolio.SearchOptions;
import org.hochc.core.solve.Solver;
import org.hochc.core.solve.Verdict.Solvable;
import org.hochc.core.solve.Verdict.TypesRejected;
import org.hochc.core.solve.Verdict.Unknown;
import org.hochc.core.solve.Verdict.Unsolvable;
import org.hochc.core.source.Source;

/** Solves a clause file, and puts the answer in the terms of the API. */
final class ClauseCheck {
  private ClauseCheck() {}

  static Verdict run(Source source, Options options, SearchOptions search, Deadline deadline) {
    var answer =
        options
            .types()
            .map(types -> Solver.checkTypes(source, types.read(), search.backend(), deadline))
            .orElseGet(() -> Solver.solve(source, search, deadline));
    if (answer instanceof Solvable solvable) {
      return new Verdict.Solvable(
          Verdicts.typed(solvable.types(), solvable.certificate(), options), solvable.typeFile());
    }
    if (answer instanceof Unsolvable unsolvable) {
      return new Verdict.Unsolvable(
          unsolvable.values(),
          unsolvable.steps().stream()
              .map(step -> new Verdict.Step(step.fact(), step.premises()))
              .toList());
    }
    if (answer instanceof Unknown unknown) {
      return new Verdict.Unknown(
          Verdicts.reason(unknown.kind()), unknown.reason(), unknown.advice());
    }
    if (answer instanceof TypesRejected rejected) {
      StringJoiner values = new StringJoiner(", ", ", with ", "").setEmptyValue("");
      rejected.values().forEach((name, value) -> values.add(name + " = " + value));
      return new Verdict.Unknown(
          Verdict.Reason.TYPES_REJECTED,
          "the types fail at " + rejected.definition() + ": " + rejected.reason() + values,
          "mend the types, or leave them out to have them inferred");
    }
    throw new AssertionError(answer);
  }
}
