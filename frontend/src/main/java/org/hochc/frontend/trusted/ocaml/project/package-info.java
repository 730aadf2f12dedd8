/**
 * Finds the other files that a program names: beside it, through its dune files, or in given
 * folders. It also works out which of them are linked, and in what order.
 */
@NullMarked
package org.hochc.frontend.trusted.ocaml.project;

import org.jspecify.annotations.NullMarked;
