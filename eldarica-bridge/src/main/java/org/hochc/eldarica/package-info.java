/**
 * The in-process back end, and its Horn solver, Eldarica, which is not trusted. Scala's types leave
 * the bridge only through {@link org.hochc.eldarica.EldaricaClauses}.
 */
@NullMarked
package org.hochc.eldarica;

import org.jspecify.annotations.NullMarked;
