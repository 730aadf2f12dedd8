package org.hochc.frontend.trusted.run.machine;

import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Where in the user's program an exception was raised, why, and under which calls if they are
 * traced.
 */
public record Origin(Span span, Expr.Cause cause, @Nullable CallChain calls) {
  /** Whether OCaml keeps the place in the exception itself. */
  boolean isPartOfValue() {
    return cause == Expr.Cause.ASSERTION || cause == Expr.Cause.MATCH;
  }
}
