/** The predicates of written types: evaluated on the values of a run, and written as OCaml. */
@NullMarked
package org.hochc.frontend.trusted.run.predicate;

import org.jspecify.annotations.NullMarked;
