package org.hochc.eldarica.search;

import org.hochc.eldarica.trusted.prover.LinearProof;

/**
 * A disjunction of literals, in an order that the search changes. The proof may derive further
 * literals, which are false before any decision is made.
 */
final class Clause {
  final int[] literals;
  final LinearProof proof;

  Clause(int[] literals, LinearProof proof) {
    this.literals = literals;
    this.proof = proof;
  }
}
