package org.hochc.frontend.trusted.verdict;

/** Checks that evidence is about the question for which it is offered. */
public final class Ties {
  private Ties() {}

  /** A mismatch is a bug in the search, and is reported as one. */
  public static void require(boolean matches) {
    if (!matches) {
      throw new IllegalArgumentException("the evidence is about another question");
    }
  }
}
