/** Inference for expressions, patterns and definitions of values. */
@NullMarked
package org.hochc.frontend.trusted.ocaml.typing.expressions;

import org.jspecify.annotations.NullMarked;
