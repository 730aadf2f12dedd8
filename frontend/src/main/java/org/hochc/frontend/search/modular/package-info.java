/**
 * Proves functions from callees to callers, and keeps what it has proved for later questions and
 * files.
 */
@NullMarked
package org.hochc.frontend.search.modular;

import org.jspecify.annotations.NullMarked;
