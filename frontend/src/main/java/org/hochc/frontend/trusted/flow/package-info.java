/**
 * The flow analysis: which functions and cells may meet, and what each call may do. It is a
 * points-to analysis by unification, with regions and effects.
 */
@NullMarked
package org.hochc.frontend.trusted.flow;

import org.jspecify.annotations.NullMarked;
