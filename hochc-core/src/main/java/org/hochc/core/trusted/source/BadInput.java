package org.hochc.core.trusted.source;

/** Ends the work on an input that cannot be checked. The fault is the input's, not ours. */
public class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Diagnostic diagnostic;

  public BadInput(Diagnostic.Kind kind, Span span, String message) {
    super(message);
    this.diagnostic = new Diagnostic(kind, span, message);
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
