package org.hochc.frontend.trusted.ocaml.syntax;

import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;

/**
 * Valid OCaml of a kind that hochc reads, but for which it lacks something, such as a function of
 * the library. Where it is needed the answer is unknown, and the input is not at fault.
 */
public final class Gap extends BadInput {
  private static final long serialVersionUID = 1L;

  /** What is lacking is named in the singular, as the subject of a sentence. */
  public Gap(Span span, String lacking) {
    super(Diagnostic.Kind.NOT_SUPPORTED, span, lacking + " is not supported.");
  }
}
