/** The typed trees that inference makes, and lowering reads. */
@NullMarked
package org.hochc.frontend.trusted.ocaml.typing.tree;

import org.jspecify.annotations.NullMarked;
