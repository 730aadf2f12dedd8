/**
 * A program as first-order equations: each recursive function, at each closure that it is given,
 * with its result and its failure as forms. Measures are read off them, and induction works on
 * them.
 */
@NullMarked
package org.hochc.frontend.trusted.equations;

import org.jspecify.annotations.NullMarked;
