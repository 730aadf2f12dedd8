/** OCaml text to syntax trees, and back. */
@NullMarked
package org.hochc.frontend.syntax;

import org.jspecify.annotations.NullMarked;
