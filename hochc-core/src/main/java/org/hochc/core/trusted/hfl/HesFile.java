package org.hochc.core.trusted.hfl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.trusted.clausefile.Phrase;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Characters;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Parse;
import org.hochc.core.trusted.source.Scanned;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;

/**
 * Reads a system of νHFL(Z) equations. The negation of a greatest fixpoint is the least fixpoint of
 * the negated equations, so the first formula is valid just if their logic program is solvable.
 */
public final class HesFile {
  private static final Set<String> GREATEST = Set.of("v", "_v", "ν", "_ν");
  private static final Set<String> LEAST = Set.of("u", "_u", "m", "_m", "μ", "_μ");
  private static final Set<String> KEYWORDS = Set.of("forall", "exists", "not", "mod");

  private HesFile() {}

  /**
   * The logic program of the negation. It may quantify over relations.
   *
   * @throws BadInput if the text is no well-sorted system of greatest fixpoints
   */
  public static LogicProgram read(Source source) {
    return read(source, division -> division);
  }

  /** The same, with another meaning for each quotient and remainder. */
  public static LogicProgram read(Source source, Function<Phrase.Arith, Phrase> divisions) {
    Parse parse = new Parse(source, withOwnNames(significant(Scanned.all(source, HesLexer::new))));
    List<HesParser.EquationContext> trees =
        parse
            .tree(HesParser::new, HesParser::file, HesParser.RULE_formula, HesFile::complaint)
            .equation();
    Set<String> defined = new HashSet<>();
    for (HesParser.EquationContext tree : trees) {
      Span sign = parse.span(tree.EQ().getSymbol()).to(parse.span(tree.fixpoint));
      requireGreatest(tree.fixpoint.getText(), sign);
      requirePlainHead(tree.head.stream().map(parse::span).toList());
      Token name = tree.getStart();
      if (!defined.add(name.getText())) {
        throw new BadInput(
            Diagnostic.Kind.TYPE, parse.span(name), name.getText() + " is defined twice");
      }
    }
    return new Negation(parse, defined, divisions).of(trees);
  }

  /**
   * Any words can be the head of an equation. So a line of prose before one would take it over, and
   * make its name a parameter.
   */
  private static void requirePlainHead(List<Span> head) {
    Span name = head.get(0);
    requireNoComment(name);
    for (Span parameter : head) {
      if (parameter.line() > name.line()
          && startsLine(parameter)
          && parameter.column() <= indentation(name)) {
        throw new BadInput(
            Diagnostic.Kind.SYNTAX,
            name,
            "this line is no equation; a comment is written /* ... */, and parameters that go on to another line are indented");
      }
    }
  }

  /** Refuses a name that nothing has bound, if it looks like the start of a comment. */
  static void requireNoComment(Span name) {
    if (name.text().startsWith("#")) {
      throw new BadInput(
          Diagnostic.Kind.SYNTAX, name, "# starts no comment here; a comment is written /* ... */");
    }
  }

  private static boolean startsLine(Span token) {
    return token.column() == indentation(token);
  }

  private static int indentation(Span token) {
    String line = token.source().line(token.line());
    return line.length() - line.stripLeading().length();
  }

  static boolean isFixpoint(String word) {
    return GREATEST.contains(word) || LEAST.contains(word);
  }

  private static void requireGreatest(String word, Span sign) {
    if (LEAST.contains(word)) {
      throw new BadInput(
          Diagnostic.Kind.NOT_SUPPORTED,
          sign,
          "least fixpoints (=" + word + ") are not supported; νHFL(Z) has only greatest ones, =v");
    }
    if (!GREATEST.contains(word)) {
      throw new BadInput(Diagnostic.Kind.SYNTAX, sign, "an equation is written `F x y =v body.`");
    }
  }

  /** The tokens outside comments and before a closing section. */
  private static List<Scanned> significant(List<Scanned> tokens) {
    List<Scanned> kept = new ArrayList<>();
    Deque<Span> comments = new ArrayDeque<>();
    for (Scanned token : tokens) {
      if (token.type() == HesLexer.OPEN) {
        comments.push(token.span());
      } else if (!comments.isEmpty()) {
        if (token.type() == HesLexer.CLOSE) {
          comments.pop();
        }
      } else if (token.type() == HesLexer.SECTION) {
        requireBetweenEquations(token.span(), kept);
        break;
      } else {
        kept.add(token);
      }
    }
    if (!comments.isEmpty()) {
      throw new BadInput(
          Diagnostic.Kind.SYNTAX, comments.getLast(), "this comment is never closed");
    }
    return kept;
  }

  /** Inside an equation, {@code x %ENV} could be a remainder, and the rest would be lost. */
  private static void requireBetweenEquations(Span section, List<Scanned> before) {
    int last = before.isEmpty() ? HesLexer.DOT : before.get(before.size() - 1).type();
    if (last != HesLexer.DOT && last != HesLexer.SEMICOLON && !startsLine(section)) {
      throw new BadInput(
          Diagnostic.Kind.SYNTAX,
          section,
          section.text()
              + " starts a section, so the equation before it must end in `.`; for a remainder, put a space after %");
    }
  }

  /**
   * Not every tool has the keywords, so one that a file defines or binds is a name in that file.
   */
  private static List<Scanned> withOwnNames(List<Scanned> tokens) {
    Set<String> own = new HashSet<>();
    for (int i = 1; i + 1 < tokens.size(); i++) {
      Span next = tokens.get(i + 1).span();
      if (tokens.get(i).type() == HesLexer.LAMBDA) {
        own.add(next.text());
      } else if (tokens.get(i).type() == HesLexer.EQ
          && tokens.get(i).span().end() == next.start()
          && GREATEST.contains(next.text())) {
        for (int j = i - 1; j >= 0 && isWord(tokens.get(j)); j--) {
          own.add(tokens.get(j).span().text());
        }
      }
    }
    return tokens.stream()
        .map(
            token ->
                isWord(token) && own.contains(token.span().text())
                    ? new Scanned(HesLexer.NAME, token.span())
                    : token)
        .toList();
  }

  private static boolean isWord(Scanned token) {
    return token.type() == HesLexer.NAME || KEYWORDS.contains(token.span().text());
  }

  private static String complaint(Token token, IntervalSet expected) {
    boolean modal = token.getType() == HesLexer.LT || token.getText().equals("[");
    if (modal && expected.contains(HesLexer.NUMBER)) {
      return "modal operators are not supported; νHFL(Z) has none";
    }
    return switch (token.getType()) {
      case HesLexer.STRAY -> Characters.unexpected(token.getText().codePointAt(0));
      case Token.EOF -> "the file ends too soon" + expectation(expected);
      default -> "unexpected `" + token.getText() + "`" + expectation(expected);
    };
  }

  private static String expectation(IntervalSet expected) {
    if (expected.contains(HesLexer.HES)) {
      return "; a νHFL(Z) problem starts with %HES";
    }
    if (expected.contains(HesLexer.NUMBER)) {
      return "; expected a term or a formula";
    }
    if (expected.contains(HesLexer.RPAREN)) {
      return "; expected `)`";
    }
    if (expected.contains(HesLexer.DOT)) {
      return "; expected `.`";
    }
    return "; an equation is written `F x y =v body.`";
  }
}
