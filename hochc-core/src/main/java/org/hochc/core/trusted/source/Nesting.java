package org.hochc.core.trusted.source;

/** The limit on nesting, which keeps every recursive pass within its stack. */
public final class Nesting {
  private static final int LIMIT = 10_000;

  private Nesting() {}

  public static void require(int depth, Span span) {
    if (depth > LIMIT) {
      throw new BadInput(
          Diagnostic.Kind.LIMIT,
          span,
          "this is nested more than " + LIMIT + " levels deep; name a part of it with a relation");
    }
  }
}
