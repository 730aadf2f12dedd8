/** Hindley-Milner type inference: syntax trees to typed trees, with names and labels resolved. */
@NullMarked
package org.hochc.frontend.typing;

import org.jspecify.annotations.NullMarked;
