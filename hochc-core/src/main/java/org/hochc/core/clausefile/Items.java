package org.hochc.core.clausefile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.hochc.core.source.BadInput;
import org.hochc.core.source.Diagnostic;
import org.hochc.core.source.Source;

/**
 * Finds where each item of a file ends: at a semicolon, at a section, or at the end of a line. An
 * item goes on to the next line if that is indented further than its first, if a bracket is open,
 * or if the break comes next to an operator.
 */
final class Items {
  private static final int TAB = 8;

  private final List<Lexeme> laidOut = new ArrayList<>();
  private final Deque<Lexeme> brackets = new ArrayDeque<>();
  private boolean inItem;
  private int itemIndent;

  private Items() {}

  /** The tokens, with {@code END} after each item and without semicolons. */
  static List<Lexeme> of(List<Lexeme> lexemes) {
    Items items = new Items();
    lexemes.forEach(items::add);
    items.endItem();
    return items.laidOut;
  }

  private void add(Lexeme lexeme) {
    switch (lexeme.type()) {
      case ClausesParser.SEMICOLON -> endItem();
      case ClausesParser.DATA,
          ClausesParser.ENVIRONMENT,
          ClausesParser.PROGRAM,
          ClausesParser.GOAL -> {
        endItem();
        laidOut.add(lexeme);
      }
      default -> extend(lexeme);
    }
  }

  private void extend(Lexeme lexeme) {
    if (inItem && startsItem(lexeme)) {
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

  private boolean startsItem(Lexeme lexeme) {
    Lexeme last = last();
    return brackets.isEmpty()
        && last.canEnd()
        && lexeme.canStart()
        && last.span().line() < lexeme.span().line()
        && indent(lexeme) <= itemIndent;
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
