/** Any Horn solver that reads SMT-LIB on its standard input, run as a process. */
@NullMarked
package org.hochc.core.search.external;

import org.jspecify.annotations.NullMarked;
