/** Reads first-order Horn clauses in SMT-LIB. */
@NullMarked
package org.hochc.core.trusted.smtlib;

import org.jspecify.annotations.NullMarked;
