package org.hochc.frontend.syntax;

import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.hochc.core.source.BadInput;
import org.hochc.core.source.Span;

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

  /** The construct of OCaml, outside the grammar, that a token which does not fit belongs to. */
  private Optional<String> unsupported(Token token) {
    if (parser.getContext() instanceof OCamlParser.SignatureContext
        && Set.of(OCamlLexer.MODULE, OCamlLexer.INCLUDE, OCamlLexer.OPEN, OCamlLexer.EXTERNAL)
            .contains(token.getType())) {
      return Optional.of(quoted(token) + " in a signature");
    }
    int previous = typeAt(token.getTokenIndex() - 1);
    int phrase = phraseKeyword(token);
    boolean inType = phrase == OCamlLexer.TYPE || phrase == OCamlLexer.EXCEPTION;
    boolean inModule =
        phrase == OCamlLexer.MODULE || phrase == OCamlLexer.OPEN || phrase == OCamlLexer.INCLUDE;
    boolean afterName = previous == OCamlLexer.UIDENT;
    return Optional.ofNullable(
        switch (token.getType()) {
          case OCamlLexer.OBJECT_WORD -> "An object or a class (" + quoted(token) + ")";
          case OCamlLexer.HASH -> "A method call or a toplevel directive (`#`)";
          case OCamlLexer.FUNCTOR -> "A functor";
          case OCamlLexer.LAZY -> "A lazy value";
          case OCamlLexer.PRIVATE -> "A private type";
          case OCamlLexer.CONSTRAINT -> "A type constraint";
          case OCamlLexer.BACKQUOTE -> "A polymorphic variant";
          case OCamlLexer.COERCE -> "A coercion (`:>`)";
          case OCamlLexer.EXTENSION_OPEN -> "An extension node";
          case OCamlLexer.BOXED_INTEGER -> "An int32, int64 or nativeint";
          case OCamlLexer.MODULE ->
              previous == OCamlLexer.LET
                  ? "A local module"
                  : previous == OCamlLexer.LPAREN ? "A first-class module" : null;
          case OCamlLexer.TYPE ->
              previous == OCamlLexer.LPAREN || previous == OCamlLexer.COLON
                  ? "A locally abstract type"
                  : null;
          case OCamlLexer.REC -> previous == OCamlLexer.MODULE ? "A recursive module" : null;

          case OCamlLexer.LPAREN, OCamlLexer.LBRACE, OCamlLexer.LBRACKET ->
              previous == OCamlLexer.QUALIFIER && !inType
                  ? "A local open in a pattern"
                  : inModule && afterName ? "A functor" : null;
          case OCamlLexer.WITH ->
              inModule && afterName ? "A constraint on a signature (`with`)" : null;
          case OCamlLexer.COLON -> inType && afterName ? "A GADT" : null;
          case OCamlLexer.DOT, OCamlLexer.TYPE_VARIABLE ->
              previous == OCamlLexer.TYPE_VARIABLE
                  ? "An explicitly polymorphic type that is not that of a `let`"
                  : null;
          case OCamlLexer.EQUAL ->
              phrase == OCamlLexer.EXCEPTION && afterName
                  ? "A second name for an exception"
                  : phrase == OCamlLexer.TYPE
                          && previous == OCamlLexer.LIDENT
                          && typeAt(token.getTokenIndex() - 2) == OCamlLexer.QUALIFIER
                      ? "Repeating the definition of another module's type"
                      : null;
          case OCamlLexer.DOTDOT, OCamlLexer.SUM, OCamlLexer.QUALIFIER ->
              phrase == OCamlLexer.TYPE ? "An extensible variant or an effect" : null;
          default ->
              isLocalException(token) ? "A local exception" : isEffect(token) ? "An effect" : null;
        });
  }

  private boolean isLocalException(Token token) {
    int keyword = phraseStart(token);
    return typeAt(keyword) == OCamlLexer.EXCEPTION && typeAt(keyword - 1) == OCamlLexer.LET;
  }

  private boolean isEffect(Token token) {
    return token.getTokenIndex() > 0
        && parser.getTokenStream().get(token.getTokenIndex() - 1).getText().equals("effect");
  }

  private int phraseKeyword(Token token) {
    return typeAt(phraseStart(token));
  }

  /** The index of the nearest keyword before a token that starts a definition, or -1. */
  private int phraseStart(Token token) {
    Set<Integer> keywords =
        Set.of(
            OCamlLexer.LET,
            OCamlLexer.TYPE,
            OCamlLexer.EXCEPTION,
            OCamlLexer.MODULE,
            OCamlLexer.OPEN,
            OCamlLexer.INCLUDE,
            OCamlLexer.SEMISEMI);
    int index = token.getTokenIndex() - 1;
    while (index >= 0 && !keywords.contains(typeAt(index))) {
      index--;
    }
    return index;
  }

  private int typeAt(int index) {
    TokenStream stream = parser.getTokenStream();
    return index < 0 ? Token.INVALID_TYPE : stream.get(index).getType();
  }
}
