/** Searches that need no solver: enumerating, sampling and shrinking. */
@NullMarked
package org.hochc.frontend.trusted.run.enumeration;

import org.jspecify.annotations.NullMarked;
