/**
 * The sorting judgements of terms, constraints, goal terms, refinement types and logic programs.
 */
@NullMarked
package org.hochc.core.trusted.sorting;

import org.jspecify.annotations.NullMarked;
