package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.List;
import org.antlr.v4.runtime.Token;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;

/** The comments and attributes of a file, which the parser never sees. */
public record Skipped(List<Span> comments, List<Span> attributes) {
  /** Goes through a file that has been parsed. */
  public static Skipped in(Source source) {
    Tokens tokens = new Tokens(new Span(source, 0, source.text().length()), false);
    Token token;
    do {
      token = tokens.nextToken();
    } while (token.getType() != Token.EOF);
    return new Skipped(tokens.comments(), tokens.attributes());
  }
}
