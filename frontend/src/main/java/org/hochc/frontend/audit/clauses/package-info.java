/** Derives the goal of a view from its clauses, with a recorded run to say how. */
@NullMarked
package org.hochc.frontend.audit.clauses;

import org.jspecify.annotations.NullMarked;
