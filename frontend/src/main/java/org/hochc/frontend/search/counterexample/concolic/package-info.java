/** The search that solves for inputs which take another path. */
@NullMarked
package org.hochc.frontend.search.counterexample.concolic;

import org.jspecify.annotations.NullMarked;
