package org.hochc.core.clausefile;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.hochc.core.source.BadInput;
import org.hochc.core.source.Diagnostic;
import org.hochc.core.source.Source;
import org.hochc.core.source.Span;

/** Runs the generated parser on one source, and words its complaints. */
final class Parsing {
  private final Source source;
  private final List<Lexeme> lexemes;

  Parsing(Source source) {
    this.source = source;
    this.lexemes = Items.of(Keywords.mark(Lexeme.of(source)));
  }

  <T> T parse(Function<ClausesParser, T> rule) {
    List<Token> tokens = new ArrayList<>();
    lexemes.forEach(lexeme -> tokens.add(new CommonToken(lexeme.type(), lexeme.text())));
    tokens.add(new CommonToken(Token.EOF, ""));
    ClausesParser parser = new Bounded(new CommonTokenStream(new ListTokenSource(tokens)));
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    try {
      return rule.apply(parser);
    } catch (ParseCancellationException e) {
      throw complaint((RecognitionException) Objects.requireNonNull(e.getCause()));
    }
  }

  Span span(Token token) {
    if (token.getTokenIndex() < lexemes.size()) {
      return lexemes.get(token.getTokenIndex()).span();
    }
    return lexemes.isEmpty() ? new Span(source, 0, 0) : lexemes.get(lexemes.size() - 1).span();
  }

  Span span(ParserRuleContext tree) {
    return span(tree.getStart()).to(span(tree.getStop()));
  }

  private BadInput complaint(RecognitionException e) {
    Token token = e.getOffendingToken();
    String found =
        switch (token.getType()) {
          case Token.EOF -> "the file ends too soon";
          case ClausesParser.END -> "something is missing after `" + token.getText() + "`";
          default -> "unexpected `" + token.getText() + "`";
        };
    return new BadInput(
        Diagnostic.Kind.SYNTAX, span(token), found + expectation(e.getExpectedTokens(), token));
  }

  private static String expectation(IntervalSet expected, Token found) {
    if (expected.contains(ClausesParser.ENVIRONMENT) || expected.contains(ClausesParser.PROGRAM)) {
      return "; a clause file has the sections environment, program and goal, in that order";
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

  /** Refuses expressions that nest without brackets, such as a long chain of quantifiers. */
  private final class Bounded extends ClausesParser {
    private int depth;

    Bounded(CommonTokenStream tokens) {
      super(tokens);
    }

    @Override
    public void enterRecursionRule(ParserRuleContext context, int state, int rule, int precedence) {
      Nesting.require(++depth, span(getCurrentToken()));
      super.enterRecursionRule(context, state, rule, precedence);
    }

    @Override
    public void unrollRecursionContexts(ParserRuleContext parent) {
      depth--;
      super.unrollRecursionContexts(parent);
    }
  }
}
