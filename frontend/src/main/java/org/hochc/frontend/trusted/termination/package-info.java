/**
 * The only makers of the verdicts {@code terminates} and {@code diverges}. Both questions are
 * reduced to safety, so the encoding and the checker stay as they are.
 *
 * <p>The core language is simply typed, so a run can go on for ever in just two ways: through
 * {@code let rec}, which loops are too, or through a function that reaches itself by way of data.
 * {@link org.hochc.frontend.trusted.termination.CallGraph} rules out the second. Each recursive
 * group must either descend into its arguments, or keep guards that compare ranks. The search
 * proposes the ranks and the inputs; a bad proposal just gives no evidence.
 */
@NullMarked
package org.hochc.frontend.trusted.termination;

import org.jspecify.annotations.NullMarked;
