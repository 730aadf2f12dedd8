/**
 * Turns the types that a proof gives to relations into refinement types of the program's functions,
 * for printing.
 */
@NullMarked
package org.hochc.frontend.present.types;

import org.jspecify.annotations.NullMarked;
