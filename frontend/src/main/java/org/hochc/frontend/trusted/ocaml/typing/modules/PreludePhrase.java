package org.hochc.frontend.trusted.ocaml.typing.modules;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringTokenizer;
import java.util.concurrent.ConcurrentHashMap;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.Syntax;
import org.jspecify.annotations.Nullable;

/**
 * A phrase of a file of the library, which starts in the first column. It is parsed when it is
 * first needed. Nothing in it depends on the program, so all checks share it.
 */
final class PreludePhrase {
  private static final Map<String, List<PreludePhrase>> FILES = new ConcurrentHashMap<>();

  private final Span span;
  private final String text;
  private volatile @Nullable List<String> words;
  private volatile @Nullable Item item;

  private PreludePhrase(Span span) {
    this.span = span;
    this.text = span.text();
  }

  /** The phrases of a module. */
  static List<PreludePhrase> of(String module) {
    return FILES.computeIfAbsent(module, name -> split(read(name)));
  }

  private static Source read(String module) {
    String file = module.toLowerCase(Locale.ROOT) + ".ml";
    // A class would first search all of Java's own modules for it.
    try (InputStream stream =
        Objects.requireNonNull(
            PreludePhrase.class
                .getModule()
                .getResourceAsStream("/org/hochc/frontend/trusted/ocaml/prelude/" + file))) {
      return new Source(file, new String(stream.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<PreludePhrase> split(Source source) {
    String text = source.text();
    List<PreludePhrase> phrases = new ArrayList<>();
    for (int start = 0; start < text.length(); ) {
      int end = start;
      do {
        int newline = text.indexOf('\n', end);
        end = newline < 0 ? text.length() : newline + 1;
      } while (end < text.length() && Character.isWhitespace(text.charAt(end)));
      phrases.add(new PreludePhrase(new Span(source, start, end)));
      start = end;
    }
    return List.copyOf(phrases);
  }

  /** The words of a text, between blanks. */
  static List<String> wordsOf(String text) {
    List<String> words = new ArrayList<>();
    for (StringTokenizer rest = new StringTokenizer(text); rest.hasMoreTokens(); ) {
      words.add(rest.nextToken());
    }
    return List.copyOf(words);
  }

  Span span() {
    return span;
  }

  String text() {
    return text;
  }

  /** Its words; of a comment, those after the colon. */
  List<String> words() {
    List<String> known = words;
    if (known == null) {
      known =
          wordsOf(
              text.startsWith("(*")
                  ? text.substring(text.indexOf(':') + 1, text.lastIndexOf("*)"))
                  : text);
      words = known;
    }
    return known;
  }

  /** The name that a {@code let} or an {@code external} defines. */
  String valueName() {
    int first = text.indexOf(' ') + 1;
    first += text.startsWith("rec ", first) ? "rec ".length() : 0;
    first += text.startsWith("( ", first) ? "( ".length() : 0;
    return text.substring(first, text.indexOf(' ', first));
  }

  Item item() {
    Item known = item;
    if (known == null) {
      known = Syntax.parse(span).get(0);
      item = known;
    }
    return known;
  }
}
