/** Where functions and cells flow, and what each call may do: found by unification. */
@NullMarked
package org.hochc.frontend.trusted.flow;

import org.jspecify.annotations.NullMarked;
