/** A helper with which searches ask a prover whether one formula is satisfiable. */
@NullMarked
package org.hochc.core.search.query;

import org.jspecify.annotations.NullMarked;
