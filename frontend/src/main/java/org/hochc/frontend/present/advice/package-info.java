/** The text that explains a common mistake or a broken specification. No verdict rests on it. */
@NullMarked
package org.hochc.frontend.present.advice;

import org.jspecify.annotations.NullMarked;
