package org.hochc.frontend.trusted.ocaml.syntax;

import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Span;

/** The errors that the stages of compilation report. */
public final class Faults {
  private Faults() {}

  static BadInput syntax(Span span, String message) {
    return new BadInput(Diagnostic.Kind.SYNTAX, span, message);
  }

  public static BadInput type(Span span, String message) {
    return new BadInput(Diagnostic.Kind.TYPE, span, message);
  }

  /** Refuses a construct, which is named in the singular, as the subject of a sentence. */
  public static BadInput unsupported(Span span, String construct) {
    return new BadInput(Diagnostic.Kind.NOT_SUPPORTED, span, construct + " is not supported.");
  }

  /**
   * A type error may be none in OCaml, if the program uses a construct there. Other faults stay.
   */
  public static BadInput perhapsUnsupported(BadInput fault, String construct) {
    return fault.diagnostic().kind() != Diagnostic.Kind.TYPE
        ? fault
        : new BadInput(
            Diagnostic.Kind.NOT_SUPPORTED,
            fault.diagnostic().span(),
            construct + " is not supported. " + fault.getMessage());
  }
}
