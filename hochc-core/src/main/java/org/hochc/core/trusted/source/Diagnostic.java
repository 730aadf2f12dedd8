package org.hochc.core.trusted.source;

/** What is wrong with an input: the kind of fault, its place, and its cause in plain words. */
public record Diagnostic(Kind kind, Span span, String message) {
  /** The kinds of fault. */
  public enum Kind {
    UNREADABLE,
    SYNTAX,
    TYPE,
    NOT_SUPPORTED,
    LIMIT
  }
}
