/** The search that solves for inputs which take another path. */
@NullMarked
package org.hochc.frontend.refute.symbolic;

import org.jspecify.annotations.NullMarked;
