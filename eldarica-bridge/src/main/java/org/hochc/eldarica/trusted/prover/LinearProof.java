package org.hochc.eldarica.trusted.prover;

import java.util.List;

/**
 * A proof, by resolution and cutting planes, of a consequence of a {@link Circuit}. Each step
 * derives a disjunction of literals and at most one inequality. Anyone may build a proof: it shows
 * nothing until {@link ProofChecker} has derived the empty disjunction from it.
 */
public sealed interface LinearProof {
  /** The circuit's clause with this index. */
  record Given(int index) implements LinearProof {}

  /** The literal is false, or else the inequality that it stands for holds. */
  record Meaning(int literal) implements LinearProof {}

  /** The sum of positive multiples of two inequalities, divided by its common factor. */
  record Sum(long leftFactor, LinearProof left, long rightFactor, LinearProof right)
      implements LinearProof {}

  /** A clause, resolved with each premise in turn. */
  record Resolution(LinearProof first, List<Premise> premises) implements LinearProof {}

  /** A clause, which has the pivot where the clause that it is resolved with has its negation. */
  record Premise(int pivot, LinearProof clause) {}
}
