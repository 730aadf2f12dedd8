/** Searches that need no solver: enumerating, sampling and shrinking. */
@NullMarked
package org.hochc.frontend.refute.sample;

import org.jspecify.annotations.NullMarked;
