/** The search for a derivation of the goal, which shows that a problem has no solution. */
@NullMarked
package org.hochc.core.search.derivation;

import org.jspecify.annotations.NullMarked;
