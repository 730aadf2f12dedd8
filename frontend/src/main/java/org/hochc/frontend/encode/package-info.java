/** From the core language to logic programs. Every view over-approximates the program's runs. */
@NullMarked
package org.hochc.frontend.encode;

import org.jspecify.annotations.NullMarked;
