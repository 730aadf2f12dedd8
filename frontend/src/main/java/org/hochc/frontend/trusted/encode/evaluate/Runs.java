package org.hochc.frontend.trusted.encode.evaluate;

import java.util.List;
import java.util.Set;
import org.hochc.core.logic.Goal;
import org.hochc.core.logic.Var;
import org.hochc.frontend.trusted.encode.data.Loss;
import org.hochc.frontend.trusted.encode.value.Layout;
import org.hochc.frontend.trusted.flow.EntryCall;

/**
 * What the evaluation of a whole program gives.
 *
 * @param fails holds, for some values of its free individuals, if a run may fail
 * @param losses what the view gave up
 */
public record Runs(Goal fails, List<Call> calls, List<FunctionGraph> graphs, Set<Loss> losses) {
  /**
   * A call that a run may make, with the goal's inputs that are the individuals of its arguments.
   */
  public record Call(EntryCall subject, List<Layout> arguments, List<Var> inputs) {}
}
