/**
 * The evidence that a logic program is solvable or unsolvable. Each value can be obtained only by
 * passing a checker, and remembers the program that it is about.
 */
@NullMarked
package org.hochc.core.trusted.verdict;

import org.jspecify.annotations.NullMarked;
