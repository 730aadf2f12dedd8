/**
 * Hindley-Milner type inference: syntax trees to typed trees, with names and labels resolved and
 * functors applied. Each part uses only those before it: types, tree, scope, expressions, modules.
 * This package adds the entries and the exports.
 */
@NullMarked
package org.hochc.frontend.trusted.ocaml.typing;

import org.jspecify.annotations.NullMarked;
