/** The trees of the logic: sorts, constraints, goal terms, logic programs and refinement types. */
@NullMarked
package org.hochc.core.logic;

import org.jspecify.annotations.NullMarked;
