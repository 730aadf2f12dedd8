package org.hochc.core.trusted.source;

/** An input with nothing in it. That is a fault, except in a file that is a module of OCaml. */
public final class EmptyInput extends BadInput {
  private static final long serialVersionUID = 1L;

  EmptyInput(String name) {
    super(Diagnostic.Kind.UNREADABLE, new Span(new Source(name, ""), 0, 0), "the file is empty");
  }

  /** The input as a text after all. */
  public Source source() {
    return diagnostic().span().source();
  }
}
