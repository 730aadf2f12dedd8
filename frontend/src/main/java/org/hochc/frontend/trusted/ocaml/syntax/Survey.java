package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.antlr.v4.runtime.Token;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Notice;

/**
 * What a second pass over a file's tokens finds: its {@code assert} keywords, and warnings about
 * misspelt attributes and the encoding of literals.
 *
 * @param assertKeywords also those in code that is never typed, such as a functor that is not
 *     applied
 */
public record Survey(List<Span> assertKeywords, List<Notice> notices) {
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\[@+\\s*([\\w.']*)\\s*(\"\\s*(typeof\\s*\\(|[\\w.']+\\s*::))?");

  /** Goes through a file that has been parsed. */
  public static Survey of(Source source) {
    Tokens tokens = new Tokens(new Span(source, 0, source.text().length()), false);
    List<Span> keywords = new ArrayList<>();
    List<Notice> notices = new ArrayList<>();
    for (Token token = tokens.nextToken();
        token.getType() != Token.EOF;
        token = tokens.nextToken()) {
      Span span = tokens.span(token);
      if (token.getType() == OCamlLexer.ASSERT) {
        keywords.add(span);
      }
      if ((token.getType() == OCamlLexer.STRING || token.getType() == OCamlLexer.CHAR)
          && span.wasTranscoded()) {
        notices.add(
            new Notice(
                Notice.Kind.ENCODING,
                span,
                "The length of this literal is counted in UTF-8, with a line feed alone at the end of a line, but the file has other bytes here, which OCaml counts. Save it in that form, or write escapes such as \\233."));
      }
    }
    for (Span attribute : tokens.attributes()) {
      meant(attribute)
          .ifPresent(
              name ->
                  notices.add(
                      new Notice(
                          Notice.Kind.UNKNOWN_ATTRIBUTE,
                          attribute,
                          "This attribute is ignored. Did you mean [@@@" + name + " \"...\"]?")));
    }
    return new Survey(keywords, notices);
  }

  /** Which of ours an attribute nearly is, by its name or by how its string starts. */
  private static Optional<String> meant(Span attribute) {
    Matcher parts = ATTRIBUTE.matcher(attribute.text());
    if (!parts.lookingAt()) {
      return Optional.empty();
    }
    String name = parts.group(1).toLowerCase(Locale.ROOT);
    return Optional.ofNullable(parts.group(3))
        .map(start -> start.endsWith("::") ? "rtype" : "assert")
        .or(
            () ->
                Stream.of("assert", "rtype")
                    .filter(ours -> name.equals(ours) || Spelling.isSlipFor(name, ours))
                    .findFirst());
  }
}
