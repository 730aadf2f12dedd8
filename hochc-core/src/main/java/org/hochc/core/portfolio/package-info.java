/** The search: strategies that take turns until one has a checked answer. */
@NullMarked
package org.hochc.core.portfolio;

import org.jspecify.annotations.NullMarked;
