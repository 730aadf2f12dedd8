package org.hochc.frontend.trusted.ir;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;

/**
 * The user's text of a program, as one file that runs alone: the modules that it needs, in the
 * order in which they are linked, and then the file that is checked.
 */
public final class Script {
  private final List<Part> parts;
  private final Set<Source> sources;

  public Script(List<Part> parts) {
    this.parts = List.copyOf(parts);
    this.sources = parts.stream().map(part -> part.span().source()).collect(Collectors.toSet());
  }

  public List<Part> parts() {
    return parts;
  }

  /** A stretch of one of the user's files, after the OCaml that joins it to the part before. */
  public record Part(String joint, Span span) {}

  /** Whether a place is in the user's text, rather than in the library. */
  public boolean holds(Span place) {
    return sources.contains(place.source());
  }

  /** The same program, with more text at its end. */
  public Script followedBy(Source more) {
    return new Script(
        Stream.concat(
                parts.stream(),
                Stream.of(new Part("\n;;\n", new Span(more, 0, more.text().length()))))
            .toList());
  }
}
