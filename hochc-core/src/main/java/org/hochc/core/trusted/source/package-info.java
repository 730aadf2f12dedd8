/** Input text, places in it, and what is wrong with it. */
@NullMarked
package org.hochc.core.trusted.source;

import org.jspecify.annotations.NullMarked;
