package org.hochc.core.solve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.check.DerivationChecker;
import org.hochc.core.clausefile.Printer;
import org.hochc.core.logic.Derivation;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.portfolio.Refuter;
import org.hochc.core.portfolio.View;
import org.hochc.core.refute.Unfolding;

/** Refutes a clause problem by unfolding, and words the derivations that the checker accepts. */
final class Derivations implements Refuter<Verdict.Unsolvable> {

  private final LogicProgram program;
  private final Backend backend;

  Derivations(LogicProgram program, Backend backend) {
    this.program = program;
    this.backend = backend;
  }

  @Override
  public List<Search<Verdict.Unsolvable>> searches() {
    return List.of(new Search<>("unfolding", deadline -> search(Map.of(), deadline)));
  }

  @Override
  public Optional<Verdict.Unsolvable> confirm(View view, Map<Var, Term> inputs, Deadline deadline) {
    // Without values this would only repeat the search that is running already.
    return inputs.isEmpty() ? Optional.empty() : search(inputs, deadline);
  }

  private Optional<Verdict.Unsolvable> search(Map<Var, Term> inputs, Deadline deadline) {
    try (Prover prover = backend.prover(deadline)) {
      return Unfolding.search(program, inputs, prover, deadline)
          .flatMap(
              derivation ->
                  DerivationChecker.check(program, derivation, prover)
                          instanceof DerivationChecker.Valid valid
                      ? Optional.of(verdict(derivation, valid))
                      : Optional.empty());
    }
  }

  private static Verdict.Unsolvable verdict(Derivation derivation, DerivationChecker.Valid valid) {
    Map<String, String> values = Printer.values(valid.values());
    List<Verdict.Step> steps =
        valid.facts().stream()
            .map(fact -> new Verdict.Step(Printer.goal(fact.atom()), fact.premises()))
            .toList();
    return new Verdict.Unsolvable(derivation, values, steps);
  }
}
