/** From a clause problem to types that prove it, or a derivation of its goal. */
@NullMarked
package org.hochc.core.search.driver;

import org.jspecify.annotations.NullMarked;
