package org.hochc.core.clausefile;

import org.hochc.core.source.BadInput;
import org.hochc.core.source.Diagnostic;
import org.hochc.core.source.Span;

/** The limit on nesting, which keeps every recursive pass within its stack. */
final class Nesting {
  static final int LIMIT = 10_000;

  private Nesting() {}

  static void require(int depth, Span span) {
    if (depth > LIMIT) {
      throw new BadInput(
          Diagnostic.Kind.LIMIT,
          span,
          "this is nested more than " + LIMIT + " levels deep; name a part of it with a relation");
    }
  }
}
