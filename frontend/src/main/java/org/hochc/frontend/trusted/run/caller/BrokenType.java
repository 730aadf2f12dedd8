package org.hochc.frontend.trusted.run.caller;

import java.util.Optional;
import org.hochc.core.logic.Formula;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.predicate.Valuation;

/**
 * A value from the program that breaks a type which the user wrote. It is for the report alone.
 *
 * @param formula the first conjunct of the type's predicate that is false, under {@code scope}
 * @param code the predicate, if it ran as code and so is no formula
 */
public record BrokenType(
    Role role,
    Value value,
    Type type,
    Optional<Formula> formula,
    Valuation scope,
    Optional<String> code) {
  /** How the value left the program. */
  public enum Role {
    RESULT,
    ARGUMENT
  }
}
