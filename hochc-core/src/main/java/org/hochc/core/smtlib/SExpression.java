package org.hochc.core.smtlib;

import java.util.List;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;

/** A piece of a solver's output. */
sealed interface SExpression {
  /** The output is not what SMT-LIB and the problem allow. */
  final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Malformed(String message) {
      super(message);
    }
  }

  /** A symbol without its bars, a numeral, a keyword or a string. */
  record Word(String text) implements SExpression {
    @Override
    public String toString() {
      return text;
    }
  }

  /** ExpressionWriter in brackets. */
  record Sequence(List<SExpression> items) implements SExpression {
    @Override
    public String toString() {
      return ExpressionWriter.list(items.stream().map(SExpression::toString));
    }
  }

  static List<SExpression> parse(String text) {
    SExpressionsLexer lexer = new SExpressionsLexer(CharStreams.fromString(text));
    SExpressionsParser parser = new SExpressionsParser(new CommonTokenStream(lexer));
    for (Recognizer<?, ?> recognizer : List.of(lexer, parser)) {
      recognizer.removeErrorListeners();
      recognizer.addErrorListener(
          new BaseErrorListener() {
            @Override
            public void syntaxError(
                Recognizer<?, ?> source,
                Object symbol,
                int line,
                int column,
                String message,
                RecognitionException cause) {
              throw new Malformed("a bracket or quote is unmatched at line " + line);
            }
          });
    }
    return parser.output().expression().stream().map(SExpression::of).toList();
  }

  private static SExpression of(SExpressionsParser.ExpressionContext tree) {
    if (tree.getChildCount() > 1) {
      return new Sequence(tree.expression().stream().map(SExpression::of).toList());
    }
    String text = tree.getText();
    return new Word(tree.QUOTED() == null ? text : text.substring(1, text.length() - 1));
  }

  default boolean is(String word) {
    return this instanceof Word w && w.text().equals(word);
  }

  default boolean startsWith(String word) {
    return this instanceof Sequence g && !g.items().isEmpty() && g.items().get(0).is(word);
  }

  default List<SExpression> items() {
    throw unexpected();
  }

  default SExpression item(int index) {
    if (index >= items().size()) {
      throw unexpected();
    }
    return items().get(index);
  }

  default String text() {
    throw unexpected();
  }

  default Malformed unexpected() {
    return new Malformed("unexpected " + brief());
  }

  /** Its start, on one line. */
  default String brief() {
    String text = toString().replaceAll("\\s+", " ");
    return text.length() <= 200 ? text : text.substring(0, 200) + "...";
  }
}
