package org.hochc.frontend.theorem;

import java.util.Optional;
import org.hochc.frontend.pure.Form;

/**
 * A claim about all values of its unknowns, with the reason why it cannot be false. A proof can use
 * only lemmas that were made before it, so none rests on itself. It equals only itself.
 */
public final class Lemma {
  private final Form claim;
  private final Optional<Form> measure;
  private final Contradiction proof;

  /**
   * The measure, if the proof is by induction, is an integer, or an unknown that is recursive data.
   */
  public Lemma(Form claim, Optional<Form> measure, Contradiction proof) {
    this.claim = claim;
    this.measure = measure;
    this.proof = proof;
  }

  public Form claim() {
    return claim;
  }

  Optional<Form> measure() {
    return measure;
  }

  Contradiction proof() {
    return proof;
  }
}
