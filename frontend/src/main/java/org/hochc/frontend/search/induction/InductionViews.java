package org.hochc.frontend.search.induction;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.core.backend.Backend;
import org.hochc.core.backend.Deadline;
import org.hochc.core.backend.Prover;
import org.hochc.core.logic.View;
import org.hochc.frontend.trusted.equations.Form;
import org.hochc.frontend.trusted.equations.Head;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.verdict.Reductions;

/**
 * Offers a proof by induction as one more view of a program. It comes second if the program
 * compares whole values, which no other view can follow, and otherwise after the first few.
 */
public final class InductionViews implements AutoCloseable {
  private static final int LATE = 5;

  private final Reductions reductions;
  private final Backend backend;
  private final Deadline deadline;

  public InductionViews(Reductions reductions, Backend backend, Deadline deadline) {
    this.reductions = reductions;
    this.backend = backend;
    this.deadline = deadline.child();
  }

  /** Some views, with this one among them. */
  public List<Supplier<Optional<View>>> among(List<Supplier<Optional<View>>> others) {
    List<Supplier<Optional<View>>> all = new ArrayList<>(others);
    all.add(
        LATE,
        () -> theory().filter(own -> !comparesData(own) && isPromising(own)).flatMap(this::view));
    all.add(1, () -> theory().filter(InductionViews::comparesData).flatMap(this::view));
    return all;
  }

  private Optional<Theory> theory() {
    return reductions.theory(deadline);
  }

  private static boolean isData(Form form) {
    return TypeContents.mentions(
        form.type(), type -> type instanceof Variant v && TypeContents.isRecursive(v));
  }

  private static boolean comparesData(Theory theory) {
    return theory.run().outcome().raises().parts().stream()
        .anyMatch(part -> Patterns.is(Primitive.EQUAL, part) && isData(part.argument(0)));
  }

  /** On integers, invariants do better unless two functions are to be related. */
  private static boolean isPromising(Theory theory) {
    List<Form> calls = Patterns.calls(theory.run().outcome().raises().parts());
    return calls.stream()
            .flatMap(call -> call.arguments().stream())
            .anyMatch(InductionViews::isData)
        || calls.stream().map(call -> ((Head.Call) call.head()).function()).distinct().count() > 1;
  }

  private Optional<View> view(Theory own) {
    try (Prover prover = backend.searchProver(deadline)) {
      return Induction.prove(own, prover, deadline)
          .map(
              found ->
                  new View(
                      "induction",
                      reductions.byInduction(
                          found.auxiliary(), found.descent(), found.proof(), deadline)));
    }
  }

  /** Ends a search that is still going on. */
  @Override
  public void close() {
    deadline.cancel();
  }
}
