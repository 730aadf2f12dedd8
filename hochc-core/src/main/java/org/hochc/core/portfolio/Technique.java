package org.hochc.core.portfolio;

/** The parts of the portfolio that can be left out, to measure what each is worth. */
public enum Technique {
  SPECIALISE,
  COPY,
  PRECONDITIONS,
  GHOSTS,
  GUESS,
  SIMPLIFY,
  IMPLICATIONS
}
