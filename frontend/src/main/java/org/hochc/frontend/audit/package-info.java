/**
 * Tests that no view loses a run. It records runs of the interpreter, and follows each through the
 * clauses of every view and through the equations for induction. No verdict rests on it.
 */
@NullMarked
package org.hochc.frontend.audit;

import org.jspecify.annotations.NullMarked;
