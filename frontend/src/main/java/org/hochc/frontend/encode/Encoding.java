package org.hochc.frontend.encode;

import java.util.List;
import java.util.Map;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Var;
import org.hochc.core.portfolio.View;
import org.hochc.frontend.flow.Subject;

/**
 * A view of a program, with what is needed to read its answers in the program's terms.
 *
 * @param definitions those of the view, and those that it turned out not to need
 */
public record Encoding(
    View view,
    List<Call> calls,
    List<Graph> graphs,
    Map<Var, LogicProgram.Definition> definitions) {
  /**
   * A call that a run may make, with the goal's inputs that are the individuals of its arguments.
   */
  public record Call(Subject subject, List<Layout> arguments, List<Var> inputs) {}
}
