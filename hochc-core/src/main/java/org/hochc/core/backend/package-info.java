/**
 * What the search needs of a first-order solver. Back ends plug in through {@code ServiceLoader}.
 */
@NullMarked
package org.hochc.core.backend;

import org.jspecify.annotations.NullMarked;
