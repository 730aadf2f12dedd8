/**
 * The prover that verdicts rest on. A formula of linear integer arithmetic is unsatisfiable if a
 * proof of that passes {@link org.hochc.eldarica.trusted.prover.ProofChecker} or SMTInterpol's
 * proof checker. Products are replaced by linear lemmas, and Princess decides the rest.
 */
@NullMarked
package org.hochc.eldarica.trusted.prover;

import org.jspecify.annotations.NullMarked;
