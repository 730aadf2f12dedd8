package org.hochc.core.trusted.clausefile;

import java.util.function.Function;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.hochc.core.trusted.source.Parse;
import org.hochc.core.trusted.source.Scanned;
import org.hochc.core.trusted.source.Source;

/** Runs the generated parser, and words its complaints. */
final class Parsing {
  private Parsing() {}

  static Parse of(Source source) {
    return new Parse(
        source,
        Items.of(Keywords.mark(Lexeme.of(source))).stream()
            .map(lexeme -> new Scanned(lexeme.type(), lexeme.span()))
            .toList());
  }

  static <T> T tree(Parse parse, Function<ClausesParser, T> rule) {
    return parse.tree(ClausesParser::new, rule, ClausesParser.RULE_expr, Parsing::complaint);
  }

  private static String complaint(Token token, IntervalSet expected) {
    String found =
        switch (token.getType()) {
          case Token.EOF -> "the file ends too soon";
          case ClausesParser.END -> "something is missing after `" + token.getText() + "`";
          default -> "unexpected `" + token.getText() + "`";
        };
    return found + expectation(expected, token);
  }

  private static String expectation(IntervalSet expected, Token found) {
    if (expected.contains(ClausesParser.ENVIRONMENT) || expected.contains(ClausesParser.PROGRAM)) {
      return "; a clause file has the sections environment, program and goal, in that order, and a νHFL(Z) problem starts with %HES";
    }
    if (found.getType() == ClausesParser.DEFINE) {
      return "; a definition is written `Name := \\x: int. ...`, at the start of a line";
    }
    if (expected.contains(ClausesParser.NUMBER)) {
      return "; expected a term or a formula";
    }
    if (expected.contains(ClausesParser.DOT)) {
      return "; expected `.` after the bound variables";
    }
    if (expected.contains(ClausesParser.COLON)) {
      return "; expected `:`";
    }
    if (expected.contains(ClausesParser.NAME)) {
      return "; expected a name";
    }
    if (expected.contains(ClausesParser.THEN)) {
      return "; expected `then`";
    }
    if (expected.contains(ClausesParser.ELSE)) {
      return "; expected `else`";
    }
    return expected.contains(ClausesParser.END)
        ? "; expected the end of the line, or an operator"
        : "";
  }
}
