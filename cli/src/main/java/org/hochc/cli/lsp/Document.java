package org.hochc.cli.lsp;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentItem;
import org.hochc.api.Input;
import org.hochc.api.Language;
import org.hochc.api.Place;

/**
 * One version of a text that is open in the editor. The protocol, like Java, counts UTF-16 units.
 *
 * @param path absent if the text is not that of a file
 * @param languageId what the editor calls its language
 */
record Document(String uri, Optional<Path> path, String languageId, int version, String text) {
  private static final Pattern LINE_BREAK = Pattern.compile("\r\n|\r|\n");
  private static final Pattern NO_PROGRAM = Pattern.compile(".*\\.ml[ily]|.*/dune(-project)?");
  private static final Pattern OWN_ENDING = Pattern.compile(".*\\.(hochc|hes)");
  private static final Pattern SHARED_ENDING = Pattern.compile(".*\\.(smt2|inp?|txt)|.*[/:][^./]*");
  private static final Pattern CLAUSES =
      Pattern.compile(
          "^[ \\t]*+(?:environment[ \\t]*+$(?s:.*)^[ \\t]*+goal\\b|%HES\\b|\\(set-logic\\s++HORN\\b)",
          Pattern.MULTILINE);

  static Document of(TextDocumentItem item) {
    String uri = item.getUri();
    return new Document(uri, pathOf(uri), item.getLanguageId(), item.getVersion(), item.getText());
  }

  /**
   * Absent if it is only read for the sake of others, as an interface is, or is no business of
   * ours. A file whose ending other tools use too, or that has none, must look like clauses.
   */
  Optional<Language> language() {
    if (NO_PROGRAM.matcher(uri).matches()) {
      return Optional.empty();
    }
    if (OWN_ENDING.matcher(uri).matches() || languageId.equals("hochc")) {
      return Optional.of(uri.endsWith(".ml") ? Language.OCAML : Language.CLAUSES);
    }
    if (SHARED_ENDING.matcher(uri).matches() && CLAUSES.matcher(text).find()) {
      return Optional.of(Language.CLAUSES);
    }
    return uri.endsWith(".ml") || languageId.equals("ocaml")
        ? Optional.of(Language.OCAML)
        : Optional.empty();
  }

  static Optional<Path> pathOf(String uri) {
    try {
      // Some editors leave spaces and accents as they are.
      URI parsed = new URI(uri.replace(" ", "%20"));
      return "file".equals(parsed.getScheme()) && parsed.getPath() != null
          ? Optional.of(Path.of(parsed.getPath()).normalize())
          : Optional.empty();
    } catch (URISyntaxException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** The name that the places in it have. */
  String name() {
    return path.map(Path::toString).orElse(uri);
  }

  Input input() {
    Input alone = Input.ofText(name(), text);
    return path.map(alone::at).orElse(alone);
  }

  Document after(TextDocumentContentChangeEvent change, int newVersion) {
    Range range = change.getRange();
    String changed =
        range == null
            ? change.getText()
            : text.substring(0, offset(range.getStart()))
                + change.getText()
                + text.substring(offset(range.getEnd()));
    return new Document(uri, path, languageId, newVersion, changed);
  }

  /** A position beyond the end of its line is that end, as the protocol has it. */
  int offset(Position position) {
    Matcher breaks = LINE_BREAK.matcher(text);
    int start = 0;
    for (int line = 0; line < position.getLine(); line++) {
      if (!breaks.find()) {
        return text.length();
      }
      start = breaks.end();
    }
    int end = breaks.find() ? breaks.start() : text.length();
    return start + Math.max(0, Math.min(position.getCharacter(), end - start));
  }

  Position position(int offset) {
    Matcher breaks = LINE_BREAK.matcher(text).region(0, offset);
    int line = 0;
    int start = 0;
    while (breaks.find()) {
      line++;
      start = breaks.end();
    }
    return new Position(line, offset - start);
  }

  /** All of a line, which counts from 0. */
  Range line(int line) {
    return new Range(
        new Position(line, 0), position(offset(new Position(line, Integer.MAX_VALUE))));
  }

  String lineBreak() {
    return text.contains("\r\n") ? "\r\n" : "\n";
  }

  static Range range(Place place) {
    return new Range(
        new Position(place.start().line() - 1, place.start().character()),
        new Position(place.end().line() - 1, place.end().character()));
  }
}
