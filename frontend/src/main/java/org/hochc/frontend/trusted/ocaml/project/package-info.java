/**
 * Finds the other files that a program names: beside it, through its dune files, or in given
 * folders.
 */
@NullMarked
package org.hochc.frontend.trusted.ocaml.project;

import org.jspecify.annotations.NullMarked;
