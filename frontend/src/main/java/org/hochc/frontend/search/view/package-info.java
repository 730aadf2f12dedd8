/** Which views are tried on a program, and in which order. No verdict rests on the choice. */
@NullMarked
package org.hochc.frontend.search.view;

import org.jspecify.annotations.NullMarked;
