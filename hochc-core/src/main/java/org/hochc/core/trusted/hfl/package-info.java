/** Validity in the fixpoint logic νHFL(Z), read as the higher-order clauses of its negation. */
@NullMarked
package org.hochc.core.trusted.hfl;

import org.jspecify.annotations.NullMarked;
