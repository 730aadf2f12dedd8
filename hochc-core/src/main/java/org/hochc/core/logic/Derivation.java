package org.hochc.core.logic;

import java.util.List;

/**
 * The choices that make a program's goal true. The first step is for the goal; each later one is
 * for the leftmost atom that is still to be derived, whose definition it unfolds.
 */
public record Derivation(List<Step> steps) {
  /**
   * The choices for one body, from left to right.
   *
   * @param cases for each disjunction, the index of the disjunct that holds
   * @param witnesses for each existential variable, its value
   */
  public record Step(List<Integer> cases, List<Term> witnesses) {}
}
