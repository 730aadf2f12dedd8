package org.hochc.frontend.trusted.induction;

import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.equations.Form;

/**
 * A refutation of some assumptions: steps that contradict them, perhaps after a split into two
 * cases.
 */
public record Contradiction(List<Step> steps, Optional<Split> split) {
  /** The cases that a condition holds, and that it does not. */
  public record Split(Form condition, Contradiction holds, Contradiction fails) {}
}
