package org.hochc.core.portfolio;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;
import org.hochc.core.logic.View;

/**
 * Finds checked counterexamples, of type {@code W}: failing runs of a program, or derivations of a
 * goal. Threads share it.
 */
public interface Refuter<W> {
  /** A search for a counterexample that takes turns with the searches for a proof. */
  record Search<W>(String name, Function<Deadline, Optional<W>> run) {}

  /** One that looks for nothing, where only a proof is of use. */
  static <W> Refuter<W> none() {
    return new Refuter<>() {
      @Override
      public List<Search<W>> searches() {
        return List.of();
      }

      @Override
      public boolean needsInputs() {
        return false;
      }

      @Override
      public Optional<W> confirm(View view, Map<Var, Term> inputs, Deadline deadline) {
        return Optional.empty();
      }
    };
  }

  List<Search<W>> searches();

  /** Whether {@link #confirm} has a use for the inputs, which take a run of the solver to find. */
  default boolean needsInputs() {
    return true;
  }

  /**
   * Follows up a first-order derivation, which may be spurious.
   *
   * @param inputs the values that it gives to {@link LogicProgram#inputs}, for those that matter
   */
  Optional<W> confirm(View view, Map<Var, Term> inputs, Deadline deadline);
}
