package org.hochc.frontend.trusted.induction;

import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.equations.Form;

/**
 * Why some assumptions cannot hold: with these steps, arithmetic shows it, or does so in two cases.
 */
public record Contradiction(List<Step> steps, Optional<Split> split) {
  /** The cases that a condition holds, and that it does not. */
  public record Split(Form condition, Contradiction holds, Contradiction fails) {}
}
