/**
 * Chooses measures for a program: from its own functions and from a stock. None of it is trusted,
 * since {@link org.hochc.frontend.trusted.encode.view.Measures} is sound for any choice.
 */
@NullMarked
package org.hochc.frontend.search.measure;

import org.jspecify.annotations.NullMarked;
