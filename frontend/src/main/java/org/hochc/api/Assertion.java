package org.hochc.api;

/** An assertion of a program, and what is known of it. */
public record Assertion(Place place, Status status) {
  /** What is known of an assertion. */
  public enum Status {
    /** It holds in every run that reaches it. */
    PROVED,
    /** It is false in some run, even if a handler then catches the exception. */
    FAILS,
    UNKNOWN,
    /** It is in code that no entry calls. */
    UNREACHED
  }
}
