/**
 * The public API of hochc: source or clauses in, a verdict with its evidence out. See {@link
 * org.hochc.api.Hochc}.
 */
@NullMarked
package org.hochc.api;

import org.jspecify.annotations.NullMarked;
