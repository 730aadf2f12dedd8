package org.hochc.frontend.trusted.verdict;

/** Evidence that every run of a question ends. Only the trusted code for termination extends it. */
public abstract class Ends {
  protected Ends() {}

  public abstract Question question();
}
