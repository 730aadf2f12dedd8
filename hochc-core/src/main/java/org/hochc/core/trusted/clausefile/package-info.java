/** Reads clause files: tokens, items, sort inference, and the translation to a logic program. */
@NullMarked
package org.hochc.core.trusted.clausefile;

import org.jspecify.annotations.NullMarked;
