/**
 * Runs campaigns: checks each property of hochc on many generated inputs, and reports the counts.
 */
@NullMarked
package org.hochc.cli.fuzz;

import org.jspecify.annotations.NullMarked;
