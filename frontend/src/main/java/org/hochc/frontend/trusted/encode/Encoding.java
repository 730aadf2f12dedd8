package org.hochc.frontend.trusted.encode;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hochc.core.backend.Deadline;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Var;
import org.hochc.core.logic.View;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.data.Observer;
import org.hochc.frontend.trusted.encode.data.Precision;
import org.hochc.frontend.trusted.encode.evaluate.EncodedRuns;
import org.hochc.frontend.trusted.encode.evaluate.Evaluator;
import org.hochc.frontend.trusted.encode.evaluate.FunctionGraph;
import org.hochc.frontend.trusted.flow.Flow;

/**
 * A view of a program, with what is needed to read its answers in the program's terms. Its goal
 * holds if some run may fail.
 *
 * @param definitions those of the view, and those that it turned out not to need
 */
public record Encoding(
    Flow flow,
    View view,
    List<EncodedRuns.Call> calls,
    List<FunctionGraph> graphs,
    Map<Var, LogicProgram.Definition> definitions,
    Set<Loss> losses) {
  /** Encodes a program. With a focus, only a failure of the assertion at that span counts. */
  public static Encoding of(
      Flow flow, Precision precision, Optional<Span> focus, Deadline deadline) {
    EncodedRuns runs = new Evaluator(flow, precision, focus, Observer.NONE, deadline).run();
    return new Encoding(
        flow,
        new View(precision.name(), runs.fails()),
        runs.calls(),
        runs.graphs(),
        runs.definitions(),
        runs.losses());
  }
}
