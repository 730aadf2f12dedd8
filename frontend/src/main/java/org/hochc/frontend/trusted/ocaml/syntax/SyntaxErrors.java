package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.Optional;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Span;

/** Stops at the first token that does not fit, and says what was wrong or what is not supported. */
final class SyntaxErrors extends DefaultErrorStrategy {
  private static final int LONGEST_QUOTATION = 30;

  private final OCamlParser parser;
  private final Tokens tokens;

  SyntaxErrors(OCamlParser parser, Tokens tokens) {
    this.parser = parser;
    this.tokens = tokens;
  }

  @Override
  public void sync(Parser recognizer) {}

  @Override
  public void reportError(Parser recognizer, RecognitionException e) {
    throw at(e.getOffendingToken());
  }

  @Override
  public Token recoverInline(Parser recognizer) {
    throw at(parser.getCurrentToken());
  }

  private BadInput at(Token token) {
    Optional<String> construct = unsupported(token);
    if (construct.isPresent()) {
      return Faults.unsupported(tokens.span(token), construct.get());
    }
    Optional<String> expected =
        token.equals(parser.getCurrentToken()) ? expected() : Optional.empty();
    String found = token.getType() == Token.EOF ? "the end of the text" : quoted(token);
    return Faults.syntax(
        place(token),
        "Syntax error: "
            + expected
                .map(what -> "expected " + what + ", but found " + found + ".")
                .orElse("did not expect " + found + " here."));
  }

  /** The end of the text is placed after the last token, rather than on an empty line. */
  private Span place(Token token) {
    if (token.getType() != Token.EOF || token.getTokenIndex() == 0) {
      return tokens.span(token);
    }
    Span last = tokens.span(parser.getTokenStream().get(token.getTokenIndex() - 1));
    return new Span(last.source(), last.end(), last.end());
  }

  private static String quoted(Token token) {
    String text = token.getText().lines().findFirst().orElse("");
    return "`"
        + (text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text)
        + "`";
  }

  private Optional<String> expected() {
    IntervalSet next = parser.getExpectedTokens();
    if (next.size() == 1) {
      String literal = parser.getVocabulary().getLiteralName(next.getMinElement());
      if (literal != null) {
        return Optional.of("`" + literal.substring(1, literal.length() - 1) + "`" + opener());
      }
    }
    if (next.contains(OCamlLexer.BEGIN)) {
      return Optional.of("an expression");
    }
    if (next.contains(OCamlLexer.INT)) {
      return Optional.of("a pattern");
    }
    if (next.contains(OCamlLexer.TYPE_VARIABLE)) {
      return Optional.of("a type");
    }
    return next.contains(OCamlLexer.LIDENT)
        ? Optional.of("a name that starts with a small letter")
        : Optional.empty();
  }

  /** Names the start of the unfinished phrase, which may be far above the error. */
  private String opener() {
    ParserRuleContext phrase = parser.getContext();
    String keyword = parser.getVocabulary().getLiteralName(phrase.start.getType());
    return keyword == null
        ? ""
        : " for the " + quoted(phrase.start) + " on line " + tokens.span(phrase.start).line();
  }

  /** The construct, outside the grammar, that a token which does not fit belongs to. */
  private Optional<String> unsupported(Token token) {
    if (token.getType() == OCamlLexer.EXTENSION
        || token.getType() == OCamlLexer.ITEM_EXTENSION
        || token.getText().equals("%")) {
      return Optional.of(Unsupported.EXTENSION);
    }
    for (ParserRuleContext phrase = parser.getContext();
        phrase != null;
        phrase = phrase.getParent()) {
      if (phrase instanceof OCamlParser.ClassDefinitionsContext
          || phrase instanceof OCamlParser.ObjectContext) {
        return Optional.of(Unsupported.OBJECT);
      }
    }
    return Optional.empty();
  }
}
