/**
 * Compares hochc's model of OCaml's standard library with the real one. Each function is called at
 * the edge values of its signature, under the interpreter and under OCaml.
 */
@NullMarked
package org.hochc.cli.fuzz.library;

import org.jspecify.annotations.NullMarked;
