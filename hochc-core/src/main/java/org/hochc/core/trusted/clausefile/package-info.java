/** Clause files and type files: their reader, and the printers of every tree of the logic. */
@NullMarked
package org.hochc.core.trusted.clausefile;

import org.jspecify.annotations.NullMarked;
