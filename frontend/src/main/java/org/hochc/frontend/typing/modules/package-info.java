/** Structures, signatures and functors, and the modules of the standard library. */
@NullMarked
package org.hochc.frontend.typing.modules;

import org.jspecify.annotations.NullMarked;
