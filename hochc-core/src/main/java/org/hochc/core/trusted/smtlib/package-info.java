/**
 * SMT-LIB: first-order problems read and written, certificates, and the models of other solvers.
 */
@NullMarked
package org.hochc.core.trusted.smtlib;

import org.jspecify.annotations.NullMarked;
