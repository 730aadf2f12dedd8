package org.hochc.frontend.trusted.ocaml.syntax;

import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;

/**
 * A phrase of OCaml that hochc reads, but gives no meaning.
 *
 * @param construct its name in the singular, as the subject of a sentence
 * @param inert whether evaluating it certainly neither fails nor changes anything
 */
public record Unsupported(String construct, boolean inert, Span span) {
  static final String OBJECT = "An object or a class";
  static final String PACKAGE = "A first-class module";
  static final String EXTENSION = "An extension node";

  static Unsupported inert(String construct, Span span) {
    return new Unsupported(construct, true, span);
  }

  public BadInput refusal() {
    return Faults.unsupported(span, construct);
  }
}
