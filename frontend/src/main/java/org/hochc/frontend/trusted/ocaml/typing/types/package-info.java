/** The types of inference, their definitions, and their unification. */
@NullMarked
package org.hochc.frontend.trusted.ocaml.typing.types;

import org.jspecify.annotations.NullMarked;
