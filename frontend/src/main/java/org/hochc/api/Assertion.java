package org.hochc.api;

/** An assertion of a program, and what is known of it. */
public record Assertion(Place place, Status status) {
  /** What is known of an assertion. */
  public enum Status {
    PROVED,
    FAILS,
    UNKNOWN
  }
}
