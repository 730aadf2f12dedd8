package org.hochc.core.trusted.smtlib;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Characters;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Nesting;
import org.hochc.core.trusted.source.Scanned;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;

/** A piece of a script, or of a solver's output. Asking for a part that it lacks is bad input. */
public sealed interface SExpression {
  Span span();

  /** A symbol without its bars, a numeral, a keyword or a string. */
  record Word(Span span, String text) implements SExpression {}

  /** Expressions in brackets. */
  record Sequence(Span span, List<SExpression> items) implements SExpression {}

  /**
   * The expressions of a text.
   *
   * @throws BadInput if a bracket or a quote is unmatched
   */
  static List<SExpression> parse(Source source) {
    Deque<Sequence> open = new ArrayDeque<>();
    open.push(new Sequence(new Span(source, 0, 0), new ArrayList<>()));
    for (Scanned token : Scanned.all(source, SExpressions::new)) {
      Span span = token.span();
      switch (token.type()) {
        case SExpressions.OPEN -> {
          Nesting.require(open.size(), span);
          open.push(new Sequence(span, new ArrayList<>()));
        }
        case SExpressions.CLOSE -> {
          Sequence done = open.pop();
          if (open.isEmpty()) {
            throw new BadInput(Diagnostic.Kind.SYNTAX, span, "this bracket closes nothing");
          }
          open.element().items().add(new Sequence(done.span().to(span), done.items()));
        }
        case SExpressions.QUOTED ->
            open.element()
                .items()
                .add(new Word(span, source.text().substring(span.start() + 1, span.end() - 1)));
        case SExpressions.UNMATCHED ->
            throw new BadInput(Diagnostic.Kind.SYNTAX, span, "this quote is never closed");
        case SExpressions.ODD_SPACE ->
            throw new BadInput(
                Diagnostic.Kind.SYNTAX, span, Characters.unexpected(span.text().codePointAt(0)));
        default -> open.element().items().add(new Word(span, span.text()));
      }
    }
    if (open.size() > 1) {
      throw new BadInput(
          Diagnostic.Kind.SYNTAX, open.element().span(), "this bracket is never closed");
    }
    return open.element().items();
  }

  /** Whether it is this reserved word or symbol, and without bars. */
  default boolean is(String word) {
    return span().end() - span().start() == word.length() && span().text().equals(word);
  }

  default boolean startsWith(String word) {
    return this instanceof Sequence list && !list.items().isEmpty() && list.item(0).is(word);
  }

  default List<SExpression> items() {
    throw malformed("expected a list in brackets");
  }

  /** The items, of which there must be so many. */
  default List<SExpression> items(int count) {
    if (items().size() != count) {
      throw malformed(
          "expected " + count + " parts in these brackets, but there are " + items().size());
    }
    return items();
  }

  default SExpression item(int index) {
    if (index >= items().size()) {
      throw malformed("something is missing in these brackets");
    }
    return items().get(index);
  }

  /** The items after the first. */
  default List<SExpression> rest() {
    return items().stream().skip(1).toList();
  }

  default String text() {
    throw malformed("expected a symbol");
  }

  default BadInput malformed(String message) {
    return new BadInput(Diagnostic.Kind.SYNTAX, span(), message);
  }

  default BadInput illSorted(String message) {
    return new BadInput(Diagnostic.Kind.TYPE, span(), message);
  }

  /** {@code what} is in the plural. */
  default BadInput unsupported(String what) {
    return new BadInput(Diagnostic.Kind.NOT_SUPPORTED, span(), what + " are not supported");
  }

  /** Its start, on one line. */
  default String brief() {
    String text = span().text().replaceAll("\\s+", " ");
    return text.length() <= 200 ? text : text.substring(0, 200) + "...";
  }
}
