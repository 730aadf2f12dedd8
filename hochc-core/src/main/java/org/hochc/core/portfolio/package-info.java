/**
 * The portfolio: several searches for a proof or a counterexample, which share the cores in time
 * slices until one has a checked answer.
 */
@NullMarked
package org.hochc.core.portfolio;

import org.jspecify.annotations.NullMarked;
