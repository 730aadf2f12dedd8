/**
 * Searches for proofs by induction, mainly of equalities between whole values. It is not trusted:
 * {@link org.hochc.frontend.trusted.induction.Obligations} turns what it finds into clauses to
 * check.
 */
@NullMarked
package org.hochc.frontend.search.induction;

import org.jspecify.annotations.NullMarked;
