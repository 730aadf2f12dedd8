package org.hochc.core.trusted.clausefile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Nesting;
import org.hochc.core.trusted.source.Source;

/**
 * Finds where each item of a file ends: at a semicolon, at a section, or at the end of a line. An
 * item goes on to the next line if that is indented further than its first, if a bracket is open,
 * or if the break comes next to an operator.
 */
final class Items {
  private static final int TAB = 8;

  private final List<Lexeme> lexemes;
  private final List<Lexeme> laidOut = new ArrayList<>();
  private final Deque<Lexeme> brackets = new ArrayDeque<>();
  private boolean inItem;
  private int itemIndent;

  private Items(List<Lexeme> lexemes) {
    this.lexemes = lexemes;
  }

  /** The tokens, with {@code END} after each item and without semicolons. */
  static List<Lexeme> of(List<Lexeme> lexemes) {
    Items items = new Items(lexemes);
    IntStream.range(0, lexemes.size()).forEach(items::add);
    items.endItem();
    return items.laidOut;
  }

  private void add(int index) {
    Lexeme lexeme = lexemes.get(index);
    switch (lexeme.type()) {
      case ClausesParser.SEMICOLON -> endItem();
      case ClausesParser.DATA,
          ClausesParser.ENVIRONMENT,
          ClausesParser.PROGRAM,
          ClausesParser.GOAL -> {
        endItem();
        laidOut.add(lexeme);
      }
      default -> extend(index);
    }
  }

  private void extend(int index) {
    Lexeme lexeme = lexemes.get(index);
    if (inItem && brackets.isEmpty() && startsItem(index)) {
      endItem();
    }
    if (!inItem) {
      inItem = true;
      itemIndent = indent(lexeme);
    }
    if (lexeme.opens()) {
      brackets.push(lexeme);
      Nesting.require(brackets.size(), lexeme.span());
    } else if (lexeme.closes() && brackets.poll() == null) {
      throw new BadInput(Diagnostic.Kind.SYNTAX, lexeme.span(), "this bracket closes nothing");
    }
    laidOut.add(lexeme);
  }

  private boolean startsItem(int index) {
    return mayBreakBefore(index) && (!lexemes.get(index).is(ClausesParser.MINUS) || isSign(index));
  }

  private boolean mayBreakBefore(int index) {
    Lexeme before = lexemes.get(index - 1);
    Lexeme lexeme = lexemes.get(index);
    return before.canEnd()
        && lexeme.canStart()
        && before.span().line() < lexeme.span().line()
        && indent(lexeme) <= itemIndent;
  }

  /**
   * Whether a minus at the start of a line begins a comparison of its own. If it does not, or if
   * what stands before it lacks a comparison and a blank follows it, it subtracts.
   */
  private boolean isSign(int minus) {
    if (!comparisonFollows(minus)) {
      return false;
    }
    return lexemes.get(minus).span().end() == lexemes.get(minus + 1).span().start()
        || endsInFormula();
  }

  private boolean comparisonFollows(int minus) {
    int depth = 0;
    for (int i = minus + 1; i < lexemes.size(); i++) {
      Lexeme lexeme = lexemes.get(i);
      boolean ends = !lexeme.isInTerm() || (mayBreakBefore(i) && !lexeme.is(ClausesParser.MINUS));
      if (depth == 0 && ends) {
        return lexeme.compares();
      }
      depth += lexeme.opens() ? 1 : lexeme.closes() ? -1 : 0;
    }
    return false;
  }

  /** Whether the item so far ends in a comparison or an application. */
  private boolean endsInFormula() {
    int i = laidOut.size() - 1;
    for (; i > 0 && laidOut.get(i).isInTerm(); i--) {
      Lexeme lexeme = laidOut.get(i);
      if (laidOut.get(i - 1).canEnd() && lexeme.canStart() && !lexeme.is(ClausesParser.MINUS)) {
        return true;
      }
    }
    return laidOut.get(i).compares();
  }

  private void endItem() {
    Lexeme open = brackets.peek();
    if (open != null) {
      throw new BadInput(Diagnostic.Kind.SYNTAX, open.span(), "this bracket is never closed");
    }
    if (inItem) {
      laidOut.add(last().as(ClausesParser.END));
    }
    inItem = false;
  }

  private Lexeme last() {
    return laidOut.get(laidOut.size() - 1);
  }

  /** The width of the blanks that start the token's line. */
  private static int indent(Lexeme lexeme) {
    Source source = lexeme.span().source();
    int width = 0;
    for (int i = source.startOf(lexeme.span().line());
        Character.isWhitespace(source.text().charAt(i));
        i++) {
      width += source.text().charAt(i) == '\t' ? TAB - width % TAB : 1;
    }
    return width;
  }
}
