/** A proof's types for relations, read back as types for the program's functions. */
@NullMarked
package org.hochc.frontend.present.types;

import org.jspecify.annotations.NullMarked;
