/** Writes a run as a whole program, so that OCaml itself can confirm a counterexample. */
@NullMarked
package org.hochc.frontend.present.witness;

import org.jspecify.annotations.NullMarked;
