/**
 * Refinement type inference: from a logic program to first-order Horn clauses, and from their
 * solution back to types.
 */
@NullMarked
package org.hochc.core.search.infer;

import org.jspecify.annotations.NullMarked;
