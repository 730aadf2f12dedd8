/**
 * Recognises the comparison functions that are certainly lawful, so that the library may rely on
 * them in sorts, sets, maps and tables.
 */
@NullMarked
package org.hochc.frontend.trusted.ocaml.lower.orders;

import org.jspecify.annotations.NullMarked;
