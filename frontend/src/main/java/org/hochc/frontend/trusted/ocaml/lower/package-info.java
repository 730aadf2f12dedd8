/** Typed trees to the core language: a copy for each type, patterns as tests, and work in order. */
@NullMarked
package org.hochc.frontend.trusted.ocaml.lower;

import org.jspecify.annotations.NullMarked;
