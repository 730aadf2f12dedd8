package org.hochc.frontend.trusted.induction;

import java.util.List;
import org.hochc.frontend.trusted.equations.Form;

/**
 * A claim about all values of its unknowns, with the reason why it cannot be false. A proof can use
 * only lemmas that were made before it, so none rests on itself. It equals only itself.
 */
public final class Lemma {
  private final Form claim;
  private final List<Form> measure;
  private final Contradiction proof;

  /**
   * The measure is a rank in the sense of {@link Descent}, and is empty if there is no induction.
   */
  public Lemma(Form claim, List<Form> measure, Contradiction proof) {
    this.claim = claim;
    this.measure = measure;
    this.proof = proof;
  }

  public Form claim() {
    return claim;
  }

  List<Form> measure() {
    return measure;
  }

  Contradiction proof() {
    return proof;
  }
}
