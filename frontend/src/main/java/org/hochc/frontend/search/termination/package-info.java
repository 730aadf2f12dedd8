/**
 * The search for ranks, and for runs that never end. Nothing here is trusted: it proposes, and
 * {@code frontend.trusted.termination} checks.
 *
 * <p>Ranks are fitted to the recursive calls of sample runs, and each run that breaks a proposed
 * rank becomes a sample. A run that uses up its steps is a candidate for divergence.
 */
@NullMarked
package org.hochc.frontend.search.termination;

import org.jspecify.annotations.NullMarked;
