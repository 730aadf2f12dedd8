/** Which release of hochc this is, for the reports and certificates that name it. */
@NullMarked
package org.hochc.core.release;

import org.jspecify.annotations.NullMarked;
