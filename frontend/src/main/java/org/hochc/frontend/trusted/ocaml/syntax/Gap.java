package org.hochc.frontend.trusted.ocaml.syntax;

import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;

/**
 * Thrown for valid input that needs something hochc lacks, such as a function of the library or a
 * field of a dune file. The verdict is then unknown, whereas other unsupported input is refused.
 */
public final class Gap extends BadInput {
  private static final long serialVersionUID = 1L;

  /** What is lacking is named in the singular, as the subject of a sentence. */
  public Gap(Span span, String lacking) {
    super(Diagnostic.Kind.NOT_SUPPORTED, span, lacking + " is not supported.");
  }
}
