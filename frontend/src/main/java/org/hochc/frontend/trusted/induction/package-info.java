/**
 * Proofs by induction about a program's equations, and the arithmetic that they leave to be shown.
 * It is trusted, and does no search: each step stands for a formula that is true by itself.
 */
@NullMarked
package org.hochc.frontend.trusted.induction;

import org.jspecify.annotations.NullMarked;
