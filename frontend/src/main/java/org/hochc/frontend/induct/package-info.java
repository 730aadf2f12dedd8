/**
 * Searches for proofs by induction, mainly of equalities between whole values. It is not trusted:
 * {@link org.hochc.frontend.theorem.Obligations} turns what it finds into clauses to check.
 */
@NullMarked
package org.hochc.frontend.induct;

import org.jspecify.annotations.NullMarked;
