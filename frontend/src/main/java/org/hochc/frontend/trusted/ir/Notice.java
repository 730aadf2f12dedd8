package org.hochc.frontend.trusted.ir;

import org.hochc.core.trusted.source.Span;

/** Something that the user should know of a program, whatever its verdict. */
public record Notice(Kind kind, Span span, String message) {
  /** What it is about. */
  public enum Kind {
    UNREACHED,
    VACUOUS,
    UNKNOWN_ATTRIBUTE,
    OVERFLOW,
    ENCODING,
    PREPROCESSED,
    ANY_INTEGER,
    UNCALLED,
    IGNORED_CLAIM,
    ASSUMPTION,
    SET_ASIDE,
    NEVER_RETURNS,
    LAWFUL_ARGUMENT
  }
}
