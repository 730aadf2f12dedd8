/**
 * Rewrites that let one proof serve several questions: a function's body gives way to what was
 * proved of it, and several exports become one. Each allows at least the failures of the original.
 */
@NullMarked
package org.hochc.frontend.trusted.modular;

import org.jspecify.annotations.NullMarked;
