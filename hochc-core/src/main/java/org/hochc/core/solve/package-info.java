/** From a clause file to a verdict with its evidence. */
@NullMarked
package org.hochc.core.solve;

import org.jspecify.annotations.NullMarked;
