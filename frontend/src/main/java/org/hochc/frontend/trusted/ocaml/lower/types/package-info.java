/** Monomorphisation of types: from those that inference gives to those of the core language. */
@NullMarked
package org.hochc.frontend.trusted.ocaml.lower.types;

import org.jspecify.annotations.NullMarked;
