/** SMT-LIB: first-order problems and certificates for other solvers, and their models read back. */
@NullMarked
package org.hochc.core.smtlib;

import org.jspecify.annotations.NullMarked;
