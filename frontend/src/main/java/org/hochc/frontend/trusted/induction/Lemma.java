package org.hochc.frontend.trusted.induction;

import java.util.List;
import org.hochc.frontend.trusted.equations.Form;

/**
 * A claim about all values of its unknowns, with a refutation of its negation. A proof can use only
 * lemmas that were made before it, so none rests on itself. It equals only itself.
 */
public final class Lemma {
  private final Form claim;
  private final List<Form> rank;
  private final Contradiction proof;

  /** The rank is one in the sense of {@link Descent}, and is empty if there is no induction. */
  public Lemma(Form claim, List<Form> rank, Contradiction proof) {
    this.claim = claim;
    this.rank = rank;
    this.proof = proof;
  }

  public Form claim() {
    return claim;
  }

  List<Form> rank() {
    return rank;
  }

  Contradiction proof() {
    return proof;
  }
}
