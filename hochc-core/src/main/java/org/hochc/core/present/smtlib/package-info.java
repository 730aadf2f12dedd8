/**
 * Writes SMT-LIB: first-order problems, certificates and models. It also reads the models of other
 * solvers. No verdict rests on this.
 */
@NullMarked
package org.hochc.core.present.smtlib;

import org.jspecify.annotations.NullMarked;
