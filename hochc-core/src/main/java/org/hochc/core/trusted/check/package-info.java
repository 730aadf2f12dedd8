/**
 * The checkers of evidence. They share the trees of the logic with the search, and nothing else.
 */
@NullMarked
package org.hochc.core.trusted.check;

import org.jspecify.annotations.NullMarked;
