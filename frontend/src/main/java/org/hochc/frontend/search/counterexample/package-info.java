/** Finds inputs on which a program fails: by sampling, from a solver's hints, and symbolically. */
@NullMarked
package org.hochc.frontend.search.counterexample;

import org.jspecify.annotations.NullMarked;
