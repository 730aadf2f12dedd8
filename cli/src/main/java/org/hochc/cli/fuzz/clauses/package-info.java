/**
 * Tests the provers, the checkers and the transformations on formulas and clauses whose answers are
 * known by evaluation.
 */
@NullMarked
package org.hochc.cli.fuzz.clauses;

import org.jspecify.annotations.NullMarked;
