/** Warnings that come of reading a program. No verdict rests on them. */
@NullMarked
package org.hochc.frontend.present.warnings;

import org.jspecify.annotations.NullMarked;
