/** First-order constrained Horn clauses, and their solutions. */
@NullMarked
package org.hochc.core.horn;

import org.jspecify.annotations.NullMarked;
