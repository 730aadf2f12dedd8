package org.hochc.frontend.trusted.encode.evaluate;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.flow.EntryCall;

/**
 * The logic programs that encode the runs of a whole program.
 *
 * @param fails its goal holds if a run may fail
 * @param returns its goal holds if a run may return; only tests of the encoding need it
 * @param losses the information that the view lost
 */
public record EncodedRuns(
    LogicProgram fails,
    Supplier<LogicProgram> returns,
    List<Call> calls,
    List<FunctionGraph> graphs,
    Map<Var, LogicProgram.Definition> definitions,
    Set<Loss> losses) {
  /**
   * A call that a run may make, with the goal's inputs that are the individuals of its arguments.
   */
  public record Call(EntryCall subject, List<Layout> arguments, List<Var> inputs) {}
}
