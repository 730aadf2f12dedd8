/**
 * The exact interpreter of the core language, which can also note the condition of the path it
 * takes.
 */
@NullMarked
package org.hochc.frontend.trusted.run.machine;

import org.jspecify.annotations.NullMarked;
