/**
 * A quick solver for linear integer arithmetic, by conflict-driven clause learning (CDCL), and the
 * prover that searches use. Neither is trusted: the checker takes only proofs from here, and checks
 * each.
 */
@NullMarked
package org.hochc.eldarica.search;

import org.jspecify.annotations.NullMarked;
