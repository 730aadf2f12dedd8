package org.hochc.core.trusted.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Runs a generated parser on the tokens of one source, and finds the places of its trees. */
public final class Parse {
  /** Words the first token that does not fit, given the types of those that would. */
  public interface Complaint {
    String about(Token found, IntervalSet expected);
  }

  private final Source source;
  private final List<Scanned> tokens;

  public Parse(Source source, List<Scanned> tokens) {
    this.source = source;
    this.tokens = tokens;
  }

  /**
   * The tree of a rule. {@code nesting} is the index of the rule whose depth is limited.
   *
   * @throws BadInput if the tokens do not fit, or nest too deeply
   */
  public <P extends Parser, T> T tree(
      Function<TokenStream, P> grammar, Function<P, T> rule, int nesting, Complaint complaint) {
    List<Token> stream = new ArrayList<>();
    tokens.forEach(token -> stream.add(new CommonToken(token.type(), token.span().text())));
    stream.add(new CommonToken(Token.EOF, ""));
    P parser = grammar.apply(new CommonTokenStream(new ListTokenSource(stream)));
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    parser.addParseListener(new Depth(nesting));
    try {
      return rule.apply(parser);
    } catch (ParseCancellationException e) {
      RecognitionException cause = (RecognitionException) Objects.requireNonNull(e.getCause());
      Token found = cause.getOffendingToken();
      throw new BadInput(
          Diagnostic.Kind.SYNTAX, span(found), complaint.about(found, cause.getExpectedTokens()));
    }
  }

  /** The place of a token; the end of the file is at the last one. */
  public Span span(Token token) {
    return tokens.isEmpty()
        ? new Span(source, 0, 0)
        : tokens.get(Math.min(token.getTokenIndex(), tokens.size() - 1)).span();
  }

  public Span span(ParserRuleContext tree) {
    return span(tree.getStart()).to(span(tree.getStop()));
  }

  private final class Depth implements ParseTreeListener {
    private final int rule;
    private int depth;

    Depth(int rule) {
      this.rule = rule;
    }

    @Override
    public void enterEveryRule(ParserRuleContext tree) {
      if (tree.getRuleIndex() == rule) {
        Nesting.require(++depth, span(tree.getStart()));
      }
    }

    @Override
    public void exitEveryRule(ParserRuleContext tree) {
      if (tree.getRuleIndex() == rule) {
        depth--;
      }
    }

    @Override
    public void visitTerminal(TerminalNode node) {}

    @Override
    public void visitErrorNode(ErrorNode node) {}
  }
}
