/** Symbolic evaluation: the meaning of each expression, call and primitive, under any layouts. */
@NullMarked
package org.hochc.frontend.trusted.encode.evaluate;

import org.jspecify.annotations.NullMarked;
