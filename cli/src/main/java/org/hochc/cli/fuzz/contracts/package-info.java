/** Functors with {@code @raise} tags and an ordered parameter, checked against real OCaml. */
@NullMarked
package org.hochc.cli.fuzz.contracts;

import org.jspecify.annotations.NullMarked;
