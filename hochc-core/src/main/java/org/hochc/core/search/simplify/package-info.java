/**
 * Makes first-order clauses smaller before a solver sees them, and turns a solution of the smaller
 * clauses into one of the first. Nothing here is trusted: the restored solution is checked.
 */
@NullMarked
package org.hochc.core.search.simplify;

import org.jspecify.annotations.NullMarked;
