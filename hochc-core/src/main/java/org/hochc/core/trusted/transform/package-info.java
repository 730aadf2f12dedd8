/**
 * Transformations of logic programs. Each gives a program that is solvable only if the first one
 * is.
 */
@NullMarked
package org.hochc.core.trusted.transform;

import org.jspecify.annotations.NullMarked;
