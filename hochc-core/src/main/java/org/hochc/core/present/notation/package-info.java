/**
 * Programs, types and derivations as text, in the notation of clause files. No verdict rests on
 * this: types that are read from a file are checked like any others.
 */
@NullMarked
package org.hochc.core.present.notation;

import org.jspecify.annotations.NullMarked;
