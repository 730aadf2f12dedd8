/**
 * Turns what is asked of a program into programs of one call each. What a caller may have done
 * before that call becomes a loop in the core language. A proof rests on this package.
 */
@NullMarked
package org.hochc.frontend.trusted.harness;

import org.jspecify.annotations.NullMarked;
