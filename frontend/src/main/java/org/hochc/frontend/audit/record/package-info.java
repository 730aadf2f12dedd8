/** Runs a program on random inputs, and records each call with the values of its variables. */
@NullMarked
package org.hochc.frontend.audit.record;

import org.jspecify.annotations.NullMarked;
