/** The small core language: monomorphic, typed, and with the order of evaluation written out. */
@NullMarked
package org.hochc.frontend.trusted.ir;

import org.jspecify.annotations.NullMarked;
