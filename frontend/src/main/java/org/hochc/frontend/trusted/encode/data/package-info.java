/** The layouts that all views share, and the choice of a way to keep each remaining type. */
@NullMarked
package org.hochc.frontend.trusted.encode.data;

import org.jspecify.annotations.NullMarked;
