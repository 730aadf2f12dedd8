/**
 * Symbolic values, the paths along which they are computed, and the interface of layouts, which
 * represent a value by variables of the logic.
 */
@NullMarked
package org.hochc.frontend.trusted.encode.value;

import org.jspecify.annotations.NullMarked;
