package org.hochc.core.search.driver;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.logic.View;
import org.hochc.core.portfolio.Refuter;
import org.hochc.core.search.derivation.Guide;
import org.hochc.core.search.derivation.Unfolding;
import org.hochc.core.trusted.guards.Elim;
import org.hochc.core.trusted.verdict.Unsolvable;

/** Refutes a clause problem by unfolding, and keeps the derivations that the checker accepts. */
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
  public Optional<Unsolvable> confirm(View view, Map<Var, Term> inputs, Deadline deadline) {
    return fromInputs(inputs, deadline)
        .or(
            () ->
                SolverFacts.of(program, backend, deadline)
                    .flatMap(guide -> search(Map.of(), guide, deadline)));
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
    try (Prover prover = backend.prover(deadline)) {
      return Unfolding.search(program, inputs, guide, prover, deadline)
          .flatMap(derivation -> Unsolvable.check(problem, derivation, backend, deadline));
    }
  }
}
