/** Structures, signatures and functors, and the modules of the standard library. */
@NullMarked
package org.hochc.frontend.trusted.ocaml.typing.modules;

import org.jspecify.annotations.NullMarked;
