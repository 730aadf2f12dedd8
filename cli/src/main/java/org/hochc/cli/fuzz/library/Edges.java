package org.hochc.cli.fuzz.library;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sections of edges.ml, which make and show the values of the library's types. */
final class Edges {
  /** The code for one type, which has so many parameters. */
  private record Section(int arity, String text) {}

  /** The types of the first section, with their numbers of parameters. */
  private static final Map<String, Integer> BASIC =
      Map.of("unit", 0, "bool", 0, "int", 0, "char", 0, "string", 0, "exn", 0, "list", 1);

  private static final List<String> PIECES =
      List.of(resource("edges.ml").split("\\(\\* type ", -1));
  private static final Map<String, Section> SECTIONS = sections();

  private Edges() {}

  static String resource(String name) {
    try (InputStream stream = Objects.requireNonNull(Edges.class.getResourceAsStream(name))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<String, Section> sections() {
    Map<String, Section> sections = new LinkedHashMap<>();
    BASIC.keySet().stream()
        .sorted()
        .forEach(name -> sections.put(name, new Section(BASIC.getOrDefault(name, 0), "")));
    for (String piece : PIECES.subList(1, PIECES.size())) {
      String[] heading = piece.substring(0, piece.indexOf(" *)")).split(" ", -1);
      sections.put(
          heading[heading.length - 1], new Section(heading.length - 1, "(* type " + piece));
    }
    return sections;
  }

  /** The values of a type, given those of its parameters, if a section has that type. */
  static Optional<EdgeValues> of(String type, List<EdgeValues> parameters) {
    String id = type.replace('.', '_');
    List<String> makers = parameters.stream().map(EdgeValues::make).toList();
    List<String> showers = parameters.stream().map(EdgeValues::show).toList();
    return Optional.ofNullable(SECTIONS.get(type))
        .map(
            section ->
                new EdgeValues(
                    applied("make_" + id, makers),
                    applied("show_" + id, showers),
                    Optional.of(applied("change_" + id, makers))
                        .filter(change -> section.text().contains("let change_" + id)),
                    Stream.concat(Stream.of(type), EdgeValues.sectionsOf(parameters).stream())
                        .collect(Collectors.toSet())));
  }

  /** The values of a type that has a section, with integers for its parameters. */
  static EdgeValues of(String type) {
    int arity = Objects.requireNonNull(SECTIONS.get(type)).arity();
    return of(type, arity == 0 ? List.of() : Collections.nCopies(arity, of("int"))).orElseThrow();
  }

  static List<String> types() {
    return List.copyOf(SECTIONS.keySet());
  }

  /** The first section, and then those of some types. */
  static String text(Set<String> types) {
    StringBuilder text = new StringBuilder(PIECES.get(0));
    SECTIONS.forEach((type, section) -> text.append(types.contains(type) ? section.text() : ""));
    return text.toString();
  }

  private static String applied(String function, List<String> arguments) {
    return arguments.isEmpty()
        ? function
        : "(" + function + " " + String.join(" ", arguments) + ")";
  }
}
