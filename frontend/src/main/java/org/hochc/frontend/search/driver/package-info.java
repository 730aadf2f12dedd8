/** From an OCaml source to a verdict with its evidence. */
@NullMarked
package org.hochc.frontend.search.driver;

import org.jspecify.annotations.NullMarked;
