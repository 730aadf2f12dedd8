package org.hochc.core.search.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.HornSolver;
import org.hochc.core.backend.Prover;
import org.hochc.core.horn.Atom;
import org.hochc.core.horn.HornSystem;
import org.hochc.core.horn.Unknown;
import org.hochc.core.logic.Call;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.logic.View;
import org.hochc.core.portfolio.Refuter;
import org.hochc.core.search.derivation.Guide;
import org.hochc.core.search.derivation.Reconstruction;
import org.hochc.core.search.derivation.Unfolding;
import org.hochc.core.search.guess.SampledRefutation;
import org.hochc.core.search.infer.Inference;
import org.hochc.core.search.infer.Rules;
import org.hochc.core.search.infer.Typing;
import org.hochc.core.search.simplify.Simplifier;
import org.hochc.core.trusted.guards.Elim;
import org.hochc.core.trusted.transform.Transformation;
import org.hochc.core.trusted.transform.Transformed;
import org.hochc.core.trusted.verdict.Unsolvable;

/**
 * Refutes a clause problem by unfolding or from the Horn solver's refutation, and keeps the
 * derivations that the checker accepts.
 */
final class Derivations implements Refuter<Unsolvable> {

  private static final Duration TIME_FROM_INPUTS = Duration.ofSeconds(1);

  private final LogicProgram problem;

  /** The problem without its quantifiers over relations. */
  private final LogicProgram program;

  private final Backend backend;

  Derivations(LogicProgram problem, Backend backend) {
    this.problem = problem;
    this.program = Elim.apply(problem);
    this.backend = backend;
  }

  @Override
  public List<Search<Unsolvable>> searches() {
    return List.of(new Search<>("unfolding", deadline -> search(Map.of(), Guide.NONE, deadline)));
  }

  @Override
  public boolean needsInputs() {
    return !program.isFirstOrder();
  }

  @Override
  public Optional<Unsolvable> confirm(View view, Map<Var, Term> inputs, Deadline deadline) {
    if (program.isFirstOrder()) {
      return reconstruct(deadline);
    }
    return fromInputs(inputs, deadline)
        .or(
            () ->
                SolverFacts.of(program, backend, deadline)
                    .flatMap(guide -> search(Map.of(), guide, deadline)));
  }

  /** The facts that refute a first-order program are a derivation, but for its choices. */
  private Optional<Unsolvable> reconstruct(Deadline deadline) {
    Transformed joined = Transformed.of(program).then(Transformation.NAME_JOINS);
    Typing typing = Inference.infer(joined, Rules.PLAIN, deadline);
    Map<Unknown, Var> relations = new HashMap<>(typing.relations());
    relations.values().retainAll(program.byRelation().keySet());
    HornSystem system =
        Simplifier.simplify(typing.clauses(), relations.keySet(), deadline).system();
    return SampledRefutation.of(system, deadline)
        .flatMap(refuted -> reconstruct(refuted, relations, deadline))
        .or(
            () ->
                backend.hornSolver().solve(system, HornSolver.Templates.OFF, deadline)
                        instanceof HornSolver.Refuted refuted
                    ? reconstruct(refuted, relations, deadline)
                    : Optional.empty());
  }

  private Optional<Unsolvable> reconstruct(
      HornSolver.Refuted refuted, Map<Unknown, Var> relations, Deadline deadline) {
    List<Call> atoms = new ArrayList<>();
    for (Atom fact : refuted.facts()) {
      Var relation = relations.get(fact.unknown());
      if (relation != null) {
        atoms.add(new Call(relation, List.copyOf(fact.arguments())));
      }
    }
    Collections.reverse(atoms);
    try (Prover prover = backend.searchProver(deadline)) {
      return Reconstruction.of(program, atoms, prover)
          .flatMap(derivation -> Unsolvable.check(problem, derivation, backend, deadline));
    }
  }

  /** Values for the inputs are enough where the rest is a computation. */
  private Optional<Unsolvable> fromInputs(Map<Var, Term> inputs, Deadline deadline) {
    try {
      return inputs.isEmpty()
          ? Optional.empty()
          : search(inputs, Guide.NONE, deadline.within(TIME_FROM_INPUTS));
    } catch (Deadline.Expired e) {
      return Optional.empty();
    }
  }

  private Optional<Unsolvable> search(Map<Var, Term> inputs, Guide guide, Deadline deadline) {
    try (Prover prover = backend.searchProver(deadline)) {
      return Unfolding.search(program, inputs, guide, prover, deadline)
          .flatMap(derivation -> Unsolvable.check(problem, derivation, backend, deadline));
    }
  }
}
