/** The representations of recursive data and arrays, one to a file, each with its rule. */
@NullMarked
package org.hochc.frontend.trusted.encode.view;

import org.jspecify.annotations.NullMarked;
