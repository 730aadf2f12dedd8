/** What names mean at a place, and the reading of the types that are written there. */
@NullMarked
package org.hochc.frontend.trusted.ocaml.typing.scope;

import org.jspecify.annotations.NullMarked;
