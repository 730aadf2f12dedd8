/** The inputs of a run as a tree of integers, and the ways to fill that tree in. */
@NullMarked
package org.hochc.frontend.trusted.run.inputs;

import org.jspecify.annotations.NullMarked;
