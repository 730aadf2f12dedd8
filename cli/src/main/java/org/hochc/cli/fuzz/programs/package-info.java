/** Generates well-typed OCaml programs, and checks properties of the whole pipeline on them. */
@NullMarked
package org.hochc.cli.fuzz.programs;

import org.jspecify.annotations.NullMarked;
