/** Z3's Spacer as a second Horn solver, in native code. No verdict rests on it. */
@NullMarked
package org.hochc.eldarica.spacer;

import org.jspecify.annotations.NullMarked;
