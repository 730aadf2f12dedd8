/** Prints OCaml syntax trees. The fuzzer uses this to test the parser. */
@NullMarked
package org.hochc.frontend.present.syntax;

import org.jspecify.annotations.NullMarked;
