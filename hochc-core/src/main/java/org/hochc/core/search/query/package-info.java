/** One question to a prover, for searches. */
@NullMarked
package org.hochc.core.search.query;

import org.jspecify.annotations.NullMarked;
