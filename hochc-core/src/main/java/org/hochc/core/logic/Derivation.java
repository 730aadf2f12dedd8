package org.hochc.core.logic;

import java.util.List;
import java.util.OptionalInt;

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
   * @param sameAs in place of choices, the index of an equal atom whose derivation is complete,
   *     among those that steps with choices derive
   */
  public record Step(List<Integer> cases, List<Term> witnesses, OptionalInt sameAs) {
    public Step(List<Integer> cases, List<Term> witnesses) {
      this(cases, witnesses, OptionalInt.empty());
    }

    /** A step that uses an atom again. */
    public static Step repeating(int fact) {
      return new Step(List.of(), List.of(), OptionalInt.of(fact));
    }
  }
}
