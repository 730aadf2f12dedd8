/** The search for a derivation of the goal, which shows that a problem has no solution. */
@NullMarked
package org.hochc.core.refute;

import org.jspecify.annotations.NullMarked;
