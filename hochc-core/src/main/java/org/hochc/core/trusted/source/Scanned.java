package org.hochc.core.trusted.source;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;

/** A token of a generated lexer: its type in that grammar, and its place. */
public record Scanned(int type, Span span) {
  private static final int LONGEST_NUMBER = 10_000;

  /** The tokens of a source, by a lexer that has a rule for every character. */
  public static List<Scanned> all(Source source, Function<CharStream, Lexer> grammar) {
    String text = source.text();
    Lexer lexer = grammar.apply(CharStreams.fromString(text));
    List<Scanned> tokens = new ArrayList<>();
    // ANTLR counts code points, and spans count chars.
    int codePoints = 0;
    int offset = 0;
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      int start = text.offsetByCodePoints(offset, token.getStartIndex() - codePoints);
      codePoints = token.getStopIndex() + 1;
      offset = text.offsetByCodePoints(start, codePoints - token.getStartIndex());
      tokens.add(new Scanned(token.getType(), new Span(source, start, offset)));
    }
    return tokens;
  }

  /**
   * The number that a token of digits spells.
   *
   * @throws BadInput if it is so long that arithmetic on it could outlast a deadline
   */
  public static BigInteger number(Span digits) {
    if (digits.end() - digits.start() > LONGEST_NUMBER) {
      throw new BadInput(
          Diagnostic.Kind.LIMIT, digits, "a number may have at most " + LONGEST_NUMBER + " digits");
    }
    return new BigInteger(digits.text());
  }
}
