/**
 * Tries a program's equations on random values, to tell which guesses are worth a proof. Untrusted.
 */
@NullMarked
package org.hochc.frontend.search.randomtest;

import org.jspecify.annotations.NullMarked;
