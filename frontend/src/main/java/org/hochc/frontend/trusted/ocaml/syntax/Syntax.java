package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.List;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;

/** Reads OCaml text. */
public final class Syntax {
  private Syntax() {}

  /**
   * The phrases of a file.
   *
   * @throws BadInput if it is not OCaml, uses syntax that is not supported, or is past a limit
   */
  public static List<Item> parse(Source source) {
    return parse(new Span(source, 0, source.text().length()));
  }

  /** The phrases in a stretch of a file. */
  public static List<Item> parse(Span range) {
    Tokens tokens = new Tokens(range, false);
    return new ItemReader(new Leaves(tokens)).structure(over(tokens).file().structure());
  }

  /** The phrases of a file, and the modules that they name. */
  public record Parsed(List<Item> items, ModuleNames modules) {}

  /** Like {@link #parse(Source)}, for a file among others. */
  public static Parsed parseWithNames(Source source) {
    Tokens tokens = new Tokens(new Span(source, 0, source.text().length()), false);
    Leaves leaves = new Leaves(tokens);
    OCamlParser.StructureContext text = over(tokens).file().structure();
    return new Parsed(new ItemReader(leaves).structure(text), new ModuleNames(leaves, text));
  }

  /** The signature that an interface file declares. */
  public static Signature parseInterface(Source source) {
    Tokens tokens = new Tokens(new Span(source, 0, source.text().length()), false);
    return new ModuleReader(new Leaves(tokens))
        .declarations(over(tokens).interfaceFile().declarations());
  }

  /** The places of the attributes of a file that has been parsed. They are in no tree. */
  public static List<Span> attributes(Source source) {
    Tokens tokens = new Tokens(new Span(source, 0, source.text().length()), false);
    tokens.getAllTokens();
    return tokens.attributes();
  }

  static OCamlParser over(Tokens tokens) {
    OCamlParser parser = new Bounded(tokens);
    parser.removeErrorListeners();
    parser.setErrorHandler(new SyntaxErrors(parser, tokens));
    parser.setInterpreter(new LongestMatch(parser));
    return parser;
  }

  /** Refuses deep nesting before it can exhaust the stack. */
  private static final class Bounded extends OCamlParser {
    /** A level of nesting passes through at most this many rules. */
    private static final int RULES_PER_LEVEL = 6;

    private final Tokens tokens;
    private int depth;

    Bounded(Tokens tokens) {
      super(new CommonTokenStream(tokens));
      this.tokens = tokens;
    }

    @Override
    public void enterRule(ParserRuleContext context, int state, int rule) {
      descend();
      super.enterRule(context, state, rule);
    }

    @Override
    public void enterRecursionRule(ParserRuleContext context, int state, int rule, int precedence) {
      descend();
      super.enterRecursionRule(context, state, rule, precedence);
    }

    @Override
    public void exitRule() {
      depth--;
      super.exitRule();
    }

    @Override
    public void unrollRecursionContexts(ParserRuleContext parent) {
      depth--;
      super.unrollRecursionContexts(parent);
    }

    private void descend() {
      if (++depth > RULES_PER_LEVEL * Limit.NESTING.maximum()) {
        throw Limit.NESTING.exceeded(tokens.span(getCurrentToken()));
      }
    }
  }
}
