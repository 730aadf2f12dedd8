/** Refinement types as goal terms, and the elimination of quantifiers over relations. */
@NullMarked
package org.hochc.core.trusted.guards;

import org.jspecify.annotations.NullMarked;
