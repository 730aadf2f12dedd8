/** OCaml text to syntax trees, and back. */
@NullMarked
package org.hochc.frontend.trusted.ocaml.syntax;

import org.jspecify.annotations.NullMarked;
