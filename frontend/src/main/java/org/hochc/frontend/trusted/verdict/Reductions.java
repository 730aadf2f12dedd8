package org.hochc.frontend.trusted.verdict;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.trusted.source.Span;
import org.hochc.core.trusted.verdict.Solvable;
import org.hochc.frontend.trusted.encode.Encoding;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.equations.Equation;
import org.hochc.frontend.trusted.equations.Theory;
import org.hochc.frontend.trusted.flow.Flow;
import org.hochc.frontend.trusted.induction.Contradiction;
import org.hochc.frontend.trusted.induction.Descent;
import org.hochc.frontend.trusted.induction.Obligations;
import org.hochc.frontend.trusted.ir.Program;
import org.jspecify.annotations.Nullable;

/**
 * Makes logic programs, each of which is solvable only if a model cannot fail, and remembers which
 * it made. The search chooses what each keeps of the model; any choice is sound. Threads may share
 * it.
 */
public final class Reductions {
  private final Program model;
  private final Optional<Span> focus;
  private final Flow flow;
  private final Optional<Flow> withoutOverflow;
  private final List<LogicProgram> made = new CopyOnWriteArrayList<>();
  private @Nullable Read read;

  private record Read(Optional<Theory> theory) {}

  /** With a focus, only a failure at that place counts. */
  public Reductions(Program model, Optional<Span> focus, Deadline deadline) {
    this.model = model;
    this.focus = focus;
    this.flow = Flow.of(model, deadline);
    this.withoutOverflow = flow.forbiddingOverflow(deadline);
  }

  public Flow flow() {
    return flow;
  }

  public Encoding encode(Precision precision, Deadline deadline) {
    return noted(Encoding.of(flow, precision, focus, deadline));
  }

  /** Whether integers wrap, so that {@link #encodeWithoutOverflow} applies. */
  public boolean wraps() {
    return withoutOverflow.isPresent();
  }

  /** An encoding over unbounded integers, in which an overflow is one more failure. */
  public Encoding encodeWithoutOverflow(Precision precision, Deadline deadline) {
    return noted(Encoding.of(withoutOverflow.orElseThrow(), precision, focus, deadline));
  }

  private Encoding noted(Encoding encoding) {
    made.add(encoding.view().program());
    return encoding;
  }

  /**
   * The model's equations, for a proof by induction. There are none under a focus: induction shows
   * that no exception escapes, which says nothing of a raise that is caught.
   */
  public synchronized Optional<Theory> theory(Deadline deadline) {
    if (read == null) {
      read =
          new Read(
              focus.isPresent()
                  ? Optional.empty()
                  : Theory.of(flow, Theory.Impurity.UNKNOWN, deadline));
    }
    return read.theory();
  }

  /** The obligations of a proof by induction about {@link #theory} and some auxiliary functions. */
  public LogicProgram byInduction(
      List<Equation> auxiliary, Descent descent, Contradiction proof, Deadline deadline) {
    LogicProgram obligations =
        Obligations.of(theory(deadline).orElseThrow().with(auxiliary), descent, proof);
    made.add(obligations);
    return obligations;
  }

  /** Whether the evidence is for a program that was made here from a model. */
  @SuppressWarnings("ReferenceEquality")
  boolean link(Program other, Optional<Span> place, Solvable evidence) {
    return model == other && focus.equals(place) && made.stream().anyMatch(evidence::isAbout);
  }
}
