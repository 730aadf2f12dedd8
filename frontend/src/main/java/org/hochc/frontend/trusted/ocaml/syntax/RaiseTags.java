package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;

/**
 * The {@code @raise} tags in the doc comments of a file. A comment belongs to a definition that it
 * touches, with no blank line between. One that touches two belongs in an implementation to the
 * second, and in a signature to the first, unless that has a comment before it.
 */
public final class RaiseTags {
  private static final Pattern TAG =
      Pattern.compile(
          "@raises?\\s+(?:\\[|\\{!(?:exception[:-])?)?((?:[A-Z][\\w']*\\.)*[A-Z][\\w']*)");
  private static final String TOUCHING = "[ \\t\\r]*(?:\\n[ \\t\\r]*)?";
  private static final Pattern BEFORE = Pattern.compile(TOUCHING + "(?:(?:let|rec|and)\\s*)*");
  private static final Pattern AFTER = Pattern.compile(TOUCHING);
  private static final Pattern NEXT_PHRASE = Pattern.compile(TOUCHING + "(?!end\\b)[a-z]");

  private final TreeMap<Integer, Span> comments = new TreeMap<>();
  private final TreeMap<Integer, Span> attributes = new TreeMap<>();
  private final Source source;

  public RaiseTags(Source source) {
    this.source = source;
    if (source.text().contains("@raise")) {
      Skipped skipped = Skipped.in(source);
      skipped.comments().stream()
          .filter(comment -> comment.text().startsWith("(**"))
          .forEach(comment -> comments.put(comment.start(), comment));
      skipped.attributes().forEach(attribute -> attributes.put(attribute.start(), attribute));
    }
  }

  /** The exceptions that are named for a declaration in a signature. */
  public List<Name> ofDeclaration(Span declaration, Optional<Span> previous) {
    Optional<Span> before =
        before(declaration)
            .filter(
                comment ->
                    previous.filter(it -> before(it).isEmpty()).flatMap(this::after).stream()
                        .noneMatch(comment::equals));
    return tags(before, after(declaration).filter(it -> before.isEmpty() || !leads(it)));
  }

  /** The same for a definition, from its name to the end of its value. */
  public List<Name> ofDefinition(Span definition) {
    return tags(before(definition), after(definition).filter(comment -> !leads(comment)));
  }

  private boolean leads(Span comment) {
    return between(NEXT_PHRASE, comment.end(), source.text().length()).lookingAt();
  }

  private Optional<Span> before(Span phrase) {
    return Optional.ofNullable(comments.lowerEntry(phrase.start()))
        .map(Map.Entry::getValue)
        .filter(comment -> between(BEFORE, comment.end(), phrase.start()).matches());
  }

  private Optional<Span> after(Span phrase) {
    int end = phrase.end();
    for (Span attribute : attributes.tailMap(end).values()) {
      if (!between(AFTER, end, attribute.start()).matches()) {
        break;
      }
      end = attribute.end();
    }
    int from = end;
    return Optional.ofNullable(comments.ceilingEntry(from))
        .map(Map.Entry::getValue)
        .filter(comment -> between(AFTER, from, comment.start()).matches());
  }

  private Matcher between(Pattern pattern, int from, int to) {
    return pattern.matcher(source.text()).region(from, to);
  }

  private List<Name> tags(Optional<Span> before, Optional<Span> after) {
    List<Name> names = new ArrayList<>();
    for (Optional<Span> comment : List.of(before, after)) {
      comment.ifPresent(
          text ->
              between(TAG, text.start(), text.end())
                  .results()
                  .forEach(
                      tag -> names.add(Name.ofPath(new Span(source, tag.start(1), tag.end(1))))));
    }
    return names;
  }
}
