/**
 * The interpreter of the core language. It follows OCaml exactly, and halts where OCaml leaves the
 * outcome unspecified. For concolic testing it can also record the path condition of a run.
 */
@NullMarked
package org.hochc.frontend.trusted.run.machine;

import org.jspecify.annotations.NullMarked;
