/**
 * The prover that verdicts rest on: linear arithmetic by SMTInterpol, whose proofs are checked,
 * products by lemmas, and the rest by Princess.
 */
@NullMarked
package org.hochc.eldarica.trusted.prover;

import org.jspecify.annotations.NullMarked;
