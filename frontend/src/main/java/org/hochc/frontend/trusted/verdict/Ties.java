package org.hochc.frontend.trusted.verdict;

/** Refuses evidence that is offered for a question that it is not about. */
public final class Ties {
  private Ties() {}

  /** A mismatch is a bug in the search, and is reported as one. */
  public static void require(boolean matches) {
    if (!matches) {
      throw new IllegalArgumentException("the evidence is about another question");
    }
  }
}
