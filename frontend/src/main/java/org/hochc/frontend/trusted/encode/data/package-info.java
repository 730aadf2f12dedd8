/** The layouts that all views share, and the choice of a representation for each remaining type. */
@NullMarked
package org.hochc.frontend.trusted.encode.data;

import org.jspecify.annotations.NullMarked;
