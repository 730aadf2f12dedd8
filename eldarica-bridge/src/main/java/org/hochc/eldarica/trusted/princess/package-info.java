/**
 * Princess as a prover, and the translation of constraints to and from it. Verdicts rest on this.
 */
@NullMarked
package org.hochc.eldarica.trusted.princess;

import org.jspecify.annotations.NullMarked;
