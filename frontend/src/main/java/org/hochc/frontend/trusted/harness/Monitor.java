package org.hochc.frontend.trusted.harness;

import java.util.List;
import org.hochc.core.logic.Formula;
import org.hochc.frontend.trusted.ir.Program;

/**
 * A run-time check of a specification, at a call that the program itself makes. It is an external
 * that returns whether the specification is broken.
 *
 * @param condition over the variables of the external that asks it
 * @param shown whether a witness can make the check, which it cannot inside the function itself
 */
public record Monitor(
    List<Program.Specification> claims, Formula condition, Moment moment, boolean shown) {
  Monitor unseen() {
    return new Monitor(claims, condition, moment, false);
  }

  /** When it is asked: before the call, of the caller; or after it, of the function. */
  public enum Moment {
    CALL,
    RETURN,
    RAISE
  }
}
