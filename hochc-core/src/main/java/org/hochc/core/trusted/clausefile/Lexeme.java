package org.hochc.core.trusted.clausefile;

import java.util.List;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Characters;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Scanned;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;

/** A token: one of the grammar's token types, and its place. */
record Lexeme(int type, Span span) {
  /** The tokens of a text, before layout. */
  static List<Lexeme> of(Source source) {
    List<Lexeme> lexemes =
        Scanned.all(source, ClausesLexer::new).stream()
            .map(token -> new Lexeme(token.type(), token.span()))
            .toList();
    lexemes.forEach(Lexeme::requireLegal);
    return lexemes;
  }

  private void requireLegal() {
    if (type == ClausesParser.STRAY) {
      int stray = text().codePointAt(0);
      String hint =
          switch (stray) {
            case '/' -> "; division is written div";
            case '%' -> "; the remainder is written mod";
            case '&' -> "; conjunction is written &&";
            default -> "";
          };
      throw new BadInput(Diagnostic.Kind.SYNTAX, span, Characters.unexpected(stray) + hint);
    }
  }

  String text() {
    return span.text();
  }

  boolean is(int other) {
    return type == other;
  }

  Lexeme as(int other) {
    return new Lexeme(other, span);
  }

  boolean opens() {
    return type == ClausesParser.LPAREN || type == ClausesParser.LBRACKET;
  }

  boolean closes() {
    return type == ClausesParser.RPAREN || type == ClausesParser.RBRACKET;
  }

  /** Whether an expression can end with this token. */
  boolean canEnd() {
    return isWord() || closes();
  }

  /** Whether an expression can start with this token. */
  boolean canStart() {
    return isWord()
        || switch (type) {
          case ClausesParser.LPAREN,
              ClausesParser.MINUS,
              ClausesParser.NOT,
              ClausesParser.IF,
              ClausesParser.EXISTS,
              ClausesParser.FORALL,
              ClausesParser.LAMBDA ->
              true;
          default -> false;
        };
  }

  boolean compares() {
    return switch (type) {
      case ClausesParser.EQ,
          ClausesParser.NE,
          ClausesParser.LT,
          ClausesParser.LE,
          ClausesParser.GT,
          ClausesParser.GE ->
          true;
      default -> false;
    };
  }

  /** Whether it can be part of a term of names, numbers, arithmetic and brackets. */
  boolean isInTerm() {
    return isWord()
        || switch (type) {
          case ClausesParser.LPAREN,
              ClausesParser.RPAREN,
              ClausesParser.PLUS,
              ClausesParser.MINUS,
              ClausesParser.TIMES,
              ClausesParser.DIV,
              ClausesParser.MOD ->
              true;
          default -> false;
        };
  }

  private boolean isWord() {
    return switch (type) {
      case ClausesParser.NAME, ClausesParser.NUMBER, ClausesParser.TESTER, ClausesParser.SELECTOR ->
          true;
      default -> false;
    };
  }
}
