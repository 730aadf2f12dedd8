/**
 * Decides which searches to make about a program, in what order and for how long, and explains what
 * stays open. It collects evidence from {@code frontend.trusted.verdict}, and cannot make any.
 */
@NullMarked
package org.hochc.frontend.search.driver;

import org.jspecify.annotations.NullMarked;
