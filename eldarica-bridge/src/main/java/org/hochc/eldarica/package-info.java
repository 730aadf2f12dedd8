/**
 * The in-process back end: Eldarica solves Horn clauses, and Princess decides constraints, helped
 * in searches by SMTInterpol. Scala's types leave this package only through {@link
 * org.hochc.eldarica.EldaricaClauses}.
 */
@NullMarked
package org.hochc.eldarica;

import org.jspecify.annotations.NullMarked;
