/** From the core language to logic programs. Every view over-approximates the program's runs. */
@NullMarked
package org.hochc.frontend.trusted.encode;

import org.jspecify.annotations.NullMarked;
