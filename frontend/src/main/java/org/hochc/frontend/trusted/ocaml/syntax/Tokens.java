package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Characters;
import org.hochc.core.trusted.source.Span;
import org.jspecify.annotations.Nullable;

/** The tokens of a stretch of a source, without comments and attributes, and their places. */
final class Tokens extends OCamlLexer {
  private final Span range;
  private final String characters;
  private final boolean inSpecification;
  private final List<Span> attributes = new ArrayList<>();
  private final List<Span> comments = new ArrayList<>();
  private int commentStart;
  private int count;
  private int previous;
  private @Nullable Token ahead;

  Tokens(Span range, boolean inSpecification) {
    this(range, lexable(range.text(), inSpecification), inSpecification);
  }

  private Tokens(Span range, String characters, boolean inSpecification) {
    super(CharStreams.fromString(characters));
    this.range = range;
    this.characters = characters;
    this.inSpecification = inSpecification;
    removeErrorListeners();
  }

  /**
   * The text with one code point for each {@code char}, so that ANTLR's offsets are the source's,
   * and with blanks for a first line that starts with {@code #!}.
   */
  private static String lexable(String text, boolean inSpecification) {
    char[] chars = (inSpecification ? text.replace("\\\n", " \n") : text).toCharArray();
    int interpreter = text.startsWith("#!") ? text.lines().findFirst().orElse("").length() : 0;
    for (int i = 0; i < chars.length; i++) {
      if (i < interpreter) {
        chars[i] = ' ';
      } else if (Character.isSurrogate(chars[i])) {
        chars[i] = '\uFFFD';
      }
    }
    return new String(chars);
  }

  Span span(Token token) {
    int start = range.start() + token.getStartIndex();
    return new Span(
        range.source(), start, Math.max(start, range.start() + token.getStopIndex() + 1));
  }

  Span span(TerminalNode node) {
    return span(node.getSymbol());
  }

  Span span(ParserRuleContext phrase) {
    return span(phrase.start).to(span(phrase.stop));
  }

  @Override
  public Token nextToken() {
    Token token = outsideAttributes();
    if (token.getType() == EXTENSION || token.getType() == ITEM_EXTENSION) {
      ((CommonToken) token).setStopIndex(closingBracket(token, "extension node").getStopIndex());
    } else if (takesExtension(token) && characters.startsWith("%", token.getStopIndex() + 1)) {
      takeExtension((CommonToken) token);
    } else if (startsEffectHandler(token)) {
      ((CommonToken) token).setType(EFFECT);
    }
    previous = token.getType();
    if (++count > Limit.TOKENS.maximum()) {
      throw Limit.TOKENS.exceeded(span(token));
    }
    if (inSpecification && token.getType() == COMPARISON && Name.isImplication(token.getText())) {
      ((CommonToken) token).setType(ASSIGN); // the loosest operator, and right-associative
    }
    return token;
  }

  private static boolean takesExtension(Token keyword) {
    return switch (keyword.getType()) {
      case LET, MATCH, TRY, IF, FUN, FUNCTION, WHILE, FOR -> true;
      default -> false;
    };
  }

  /** Makes the name of an extension part of its keyword, as in {@code let%test}. */
  private void takeExtension(CommonToken keyword) {
    int end = keyword.getStopIndex() + 2;
    while (end < characters.length()
        && (Character.isLetterOrDigit(characters.charAt(end))
            || "_.'".indexOf(characters.charAt(end)) >= 0)) {
      end++;
    }
    keyword.setStopIndex(end - 1);
    _input.seek(end);
  }

  /** The name of the extension after a keyword, if it has one. */
  static Optional<String> extensionOf(Token keyword) {
    int sign = takesExtension(keyword) ? keyword.getText().indexOf('%') : -1;
    return sign < 0 ? Optional.empty() : Optional.of(keyword.getText().substring(sign + 1));
  }

  /** An attribute of a whole definition ends it, so that a {@code ;} just before joins nothing. */
  private Token outsideAttributes() {
    Token token = next();
    while (token.getType() == ATTRIBUTE_OPEN) {
      skipAttribute(token);
      token = next();
    }
    if (token.getType() != SEMI) {
      return token;
    }
    ahead = outsideComments();
    return ahead.getType() == ATTRIBUTE_OPEN && ahead.getText().startsWith("[@@")
        ? outsideAttributes()
        : token;
  }

  private Token next() {
    Token token = ahead == null ? outsideComments() : ahead;
    ahead = null;
    return token;
  }

  /** The word is a keyword only since OCaml 5.3, so elsewhere it stays a name. */
  private boolean startsEffectHandler(Token token) {
    if ((previous != BAR && previous != WITH) || !token.getText().equals("effect")) {
      return false;
    }
    int next = token.getStopIndex() + 1;
    while (next < characters.length() && Character.isWhitespace(characters.charAt(next))) {
      next++;
    }
    return characters.startsWith("(", next)
        || (next < characters.length() && Character.isUpperCase(characters.charAt(next)));
  }

  private Token outsideComments() {
    Token token = super.nextToken();
    while (token.getType() == COMMENT_OPEN) {
      Token comment = token;
      commentStart = token.getStartIndex();
      token = super.nextToken();
      while (token.getType() == COMMENT_QUOTATION) {
        quotedString((CommonToken) token);
        token = super.nextToken();
      }
      if (token.getType() == COMMENT_QUOTE) {
        throw Faults.syntax(span(token), "This string, inside a comment, is never closed.");
      }
      if (token.getType() == EOF && _mode != DEFAULT_MODE) {
        throw Faults.syntax(span(comment), "This comment is never closed.");
      }
    }
    return switch (token.getType()) {
      case QUOTED_OPEN -> quotedString((CommonToken) token);
      case QUALIFIER, OPERATOR_NAME, TYPE_VARIABLE -> withoutSpace((CommonToken) token);
      case QUOTED_EXTENSION -> throw Faults.unsupported(span(token), Unsupported.EXTENSION);
      case MALFORMED_NUMBER ->
          throw Faults.syntax(span(token), token.getText() + " is not a number.");
      case UNEXPECTED -> throw unexpected(span(token));
      default -> token;
    };
  }

  private static Token withoutSpace(CommonToken token) {
    String text = token.getText();
    if (text.indexOf("(*", 1) > 0 || (text.charAt(0) == '\'' && text.charAt(1) <= ' ')) {
      token.setText(text.replaceAll("\\(\\*[^*]*\\*\\)|\\s", ""));
    }
    return token;
  }

  private static BadInput unexpected(Span span) {
    int codePoint = span.source().text().codePointAt(span.start());
    return Faults.syntax(
        new Span(span.source(), span.start(), span.start() + Character.charCount(codePoint)),
        switch (codePoint) {
          case '"' -> "This string is never closed.";
          case '\'' -> "This is not a character. A string is written between double quotes.";
          default -> "Syntax error: " + Characters.unexpected(codePoint) + ".";
        });
  }

  /** In a comment, the name of an extension may come before the delimiter. */
  private Token quotedString(CommonToken token) {
    String opening = token.getText().replaceFirst("%+[^ \\t\\f|]+\\s*", "");
    String closing = "|" + opening.substring(1, opening.length() - 1) + "}";
    int found = characters.indexOf(closing, token.getStopIndex() + 1);
    if (found < 0) {
      throw Faults.syntax(span(token), "This string is never closed by " + closing + ".");
    }
    _input.seek(found + closing.length());
    token.setStopIndex(_input.index() - 1);
    token.setType(STRING);
    return token;
  }

  /** Attributes mean nothing to a run, but a misspelt specification must not pass for one. */
  private void skipAttribute(Token opening) {
    String name = opening.getText().replace("[", "").replace("@", "").strip();
    if (name.equals("assert") || name.equals("rtype")) {
      throw Faults.syntax(
          span(opening), "A specification starts with three @ signs: [@@@" + name + " \"...\"].");
    }
    attributes.add(span(opening).to(span(closingBracket(opening, "attribute"))));
  }

  /** The lexer leaves its last mode at the end of a comment that is inside no other. */
  @Override
  public int popMode() {
    int mode = super.popMode();
    if (mode == DEFAULT_MODE) {
      comments.add(
          new Span(range.source(), range.start() + commentStart, range.start() + _input.index()));
    }
    return mode;
  }

  /** The comments that have been passed over so far. */
  List<Span> comments() {
    return comments;
  }

  /** The attributes that have been passed over so far. */
  List<Span> attributes() {
    return attributes;
  }

  private Token closingBracket(Token opening, String phrase) {
    Token token = opening;
    for (int open = 1; open > 0; ) {
      token = outsideComments();
      switch (token.getType()) {
        case EOF -> throw Faults.syntax(span(opening), "This " + phrase + " is never closed.");
        case RBRACKET -> open--;
        case LARRAY, RARRAY -> {}
        default -> open += token.getText().startsWith("[") ? 1 : 0;
      }
    }
    return token;
  }
}
