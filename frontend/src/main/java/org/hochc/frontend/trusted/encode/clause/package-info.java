/** The logic program while it is being made: its definitions, and the scopes of its variables. */
@NullMarked
package org.hochc.frontend.trusted.encode.clause;

import org.jspecify.annotations.NullMarked;
