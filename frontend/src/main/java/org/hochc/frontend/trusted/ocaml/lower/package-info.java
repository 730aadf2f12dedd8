/**
 * Lowers typed trees to the core language. It monomorphises (one copy of a definition for each type
 * at which it is used), compiles patterns to decision trees, and names each intermediate value in
 * the order in which OCaml evaluates it.
 *
 * <p>There are three layers. {@code Compilation}, {@code Frame} and {@code Steps} hold state, and
 * lower nothing. {@code Lowering} and the classes for its constructs call each other as expressions
 * nest. {@code Compiler} drives them over the top level, the entries and the specifications.
 */
@NullMarked
package org.hochc.frontend.trusted.ocaml.lower;

import org.jspecify.annotations.NullMarked;
