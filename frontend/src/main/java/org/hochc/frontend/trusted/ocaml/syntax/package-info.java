/** Parses OCaml text to syntax trees. */
@NullMarked
package org.hochc.frontend.trusted.ocaml.syntax;

import org.jspecify.annotations.NullMarked;
