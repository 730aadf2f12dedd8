/** Symbolic values, the paths along which they are computed, and what a layout of them must do. */
@NullMarked
package org.hochc.frontend.trusted.encode.value;

import org.jspecify.annotations.NullMarked;
