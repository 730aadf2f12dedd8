/**
 * Guess-and-check inference of invariants for first-order clauses. {@link
 * org.hochc.core.search.guess.Guesser} weakens a strong guess, as Houdini does, and {@link
 * org.hochc.core.search.guess.Implications} learns from examples and implications, as ICE learning
 * does. Neither is trusted.
 */
@NullMarked
package org.hochc.core.search.guess;

import org.jspecify.annotations.NullMarked;
