/** Words for the mistakes that newcomers make. No verdict rests on this package. */
@NullMarked
package org.hochc.frontend.present.advice;

import org.jspecify.annotations.NullMarked;
