package org.hochc.frontend.trusted.run.machine;

import java.util.Objects;

/** An exception of the program that no handler caught. */
public final class Raised extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private final transient Value.Block exception;

  Raised(Value.Block exception) {
    super(null, null, false, false);
    this.exception = exception;
  }

  public Value.Block exception() {
    return exception;
  }

  public Origin origin() {
    return Objects.requireNonNull(exception.origin);
  }
}
