package org.hochc.frontend.trusted.equations;

import java.util.function.UnaryOperator;

/**
 * How an evaluation ends, if it does: whether it raises, its result if not, and its exception if
 * so.
 */
public record Outcome(Form result, Form raises, Form exception) {
  /** One of the three. */
  public enum Aspect {
    RESULT,
    RAISES,
    EXCEPTION;

    String suffix() {
      return switch (this) {
        case RESULT -> "";
        case RAISES -> "_raises";
        case EXCEPTION -> "_exception";
      };
    }
  }

  public Form of(Aspect aspect) {
    return switch (aspect) {
      case RESULT -> result;
      case RAISES -> raises;
      case EXCEPTION -> exception;
    };
  }

  Outcome map(UnaryOperator<Form> change) {
    return new Outcome(change.apply(result), change.apply(raises), change.apply(exception));
  }
}
