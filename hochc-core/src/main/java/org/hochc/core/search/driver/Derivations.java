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
import org.hochc.core.trusted.check.DerivationChecker;

/** Refutes a clause problem by unfolding, and keeps the derivations that the checker accepts. */
final class Derivations implements Refuter<DerivationChecker.Valid> {

  private static final Duration TIME_FROM_INPUTS = Duration.ofSeconds(1);

  private final LogicProgram program;
  private final Backend backend;

  Derivations(LogicProgram program, Backend backend) {
    this.program = program;
    this.backend = backend;
  }

  @Override
  public List<Search<DerivationChecker.Valid>> searches() {
    return List.of(new Search<>("unfolding", deadline -> search(Map.of(), Guide.NONE, deadline)));
  }

  @Override
  public Optional<DerivationChecker.Valid> confirm(
      View view, Map<Var, Term> inputs, Deadline deadline) {
    return fromInputs(inputs, deadline)
        .or(
            () ->
                SolverFacts.of(program, backend, deadline)
                    .flatMap(guide -> search(Map.of(), guide, deadline)));
  }

  /** Values for the inputs are enough where the rest is a computation. */
  private Optional<DerivationChecker.Valid> fromInputs(Map<Var, Term> inputs, Deadline deadline) {
    try {
      return inputs.isEmpty()
          ? Optional.empty()
          : search(inputs, Guide.NONE, deadline.within(TIME_FROM_INPUTS));
    } catch (Deadline.Expired e) {
      return Optional.empty();
    }
  }

  private Optional<DerivationChecker.Valid> search(
      Map<Var, Term> inputs, Guide guide, Deadline deadline) {
    try (Prover prover = backend.prover(deadline)) {
      return Unfolding.search(program, inputs, guide, prover, deadline)
          .flatMap(
              derivation ->
                  DerivationChecker.check(program, derivation, prover)
                          instanceof DerivationChecker.Valid valid
                      ? Optional.of(valid)
                      : Optional.empty());
    }
  }
}
