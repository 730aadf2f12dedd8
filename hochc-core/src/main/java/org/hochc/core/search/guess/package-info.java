/**
 * Invariants guessed from sample derivations and from the clauses' own conditions, and weakened
 * until they are inductive.
 */
@NullMarked
package org.hochc.core.search.guess;

import org.jspecify.annotations.NullMarked;
