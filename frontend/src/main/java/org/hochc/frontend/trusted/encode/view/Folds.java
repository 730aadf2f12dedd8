package org.hochc.frontend.trusted.encode.view;

import java.util.List;
import java.util.Map;
import org.hochc.core.logic.Term;
import org.hochc.core.logic.Var;

/**
 * The measures of one recursive variant. A value's slots are its constructor's index, its length if
 * it is a list that is counted, and then these. Any equations will do: see {@link Measures}.
 *
 * @param inputs for each constructor, what the variables of its equations read from the tuple of
 *     its fields
 */
public record Folds(boolean counted, List<Measure> measures, List<Map<Var, Probe>> inputs) {
  /**
   * One integer or truth value, with its equation at each constructor.
   *
   * @param name the function that gives it, in the program's terms; empty if there is none
   */
  public record Measure(String name, boolean truth, List<Term> equations) {}

  /** The slot of the first measure. */
  public int start() {
    return counted ? 2 : 1;
  }
}
