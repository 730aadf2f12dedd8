package org.hochc.core.portfolio;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornClause;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.search.infer.Inference;
import org.hochc.core.search.infer.Rules;
import org.hochc.core.search.simplify.Simplifier;
import org.hochc.core.trusted.transform.Transformed;

/** Reads values for a problem's inputs off the solver's derivation of its goal. */
final class DerivedInputs {
  private DerivedInputs() {}

  /** The values, by the position of their inputs, if the solver gives a derivation. */
  static List<Term> of(Transformed problem, Backend backend, Deadline deadline) {
    List<Var> inputs = problem.program().inputs();
    if (inputs.isEmpty()) {
      return List.of();
    }
    Atom reached = new Atom(new Unknown("Inputs", Var.sorts(inputs)), List.copyOf(inputs));
    // Under these rules only the goal makes queries, and its inputs are free in them.
    List<HornClause> clauses = new ArrayList<>();
    for (HornClause clause : Inference.infer(problem, Rules.PLAIN, deadline).clauses().clauses()) {
      clauses.add(
          new HornClause(
              Optional.of(clause.head().orElse(reached)), clause.body(), clause.constraint()));
    }
    clauses.add(new HornClause(Optional.empty(), List.of(reached), Formula.TRUE));
    HornSystem system =
        Simplifier.simplify(new HornSystem(clauses), Set.of(reached.unknown()), deadline).system();
    return backend.hornSolver().solve(system, HornSolver.Templates.OFF, deadline)
            instanceof HornSolver.Refuted refuted
        ? refuted.facts().stream()
            .filter(fact -> fact.unknown().equals(reached.unknown()))
            .map(Atom::arguments)
            .findFirst()
            .orElse(List.of())
        : List.of();
  }
}
