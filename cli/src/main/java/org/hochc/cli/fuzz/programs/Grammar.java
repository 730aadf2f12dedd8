package org.hochc.cli.fuzz.programs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hochc.cli.report.Words;

/** The rows of {@code grammar.txt} and {@code themes.txt}, which explain their form. */
final class Grammar {
  static final Grammar OCAML = new Grammar("grammar.txt", "themes.txt");

  /** What a row is for. Its first column tells, or else its type. */
  enum Role {
    TYPE,
    LITERAL,
    CLAIM,
    DECLARE,
    STAND_IN,
    THEME,
    DENY,
    ITEM,
    EXPRESSION
  }

  /** A way to write something of a type. The text alternates between plain text and holes. */
  record Row(String construct, List<String> features, int weight, Shape type, List<String> text) {
    List<String> holes() {
      return IntStream.range(0, text.size()).filter(i -> i % 2 == 1).mapToObj(text::get).toList();
    }

    Role role() {
      return Words.constant(construct, Role.values())
          .orElse(type.equals(Shape.ITEM) ? Role.ITEM : Role.EXPRESSION);
    }
  }

  private final Map<Role, List<Row>> rows;

  private Grammar(String... files) {
    rows =
        Stream.of(files)
            .flatMap(file -> read(file).lines())
            .filter(line -> !line.isBlank() && !line.startsWith("--"))
            .map(Grammar::row)
            .collect(Collectors.groupingBy(Row::role));
  }

  private static String read(String file) {
    try (InputStream in = Objects.requireNonNull(Grammar.class.getResourceAsStream(file))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Row row(String line) {
    List<String> cells = Stream.of(line.split("\\|", 5)).map(String::strip).toList();
    List<String> text = new ArrayList<>();
    for (String part : cells.get(4).replace("\\n", "\n").split("#\\[", -1)) {
      text.addAll(text.isEmpty() ? List.of(part) : List.of(part.split("]", 2)));
    }
    boolean typed = !cells.get(3).isEmpty();
    return new Row(
        cells.get(0),
        words(cells.get(1)),
        typed ? Integer.parseInt(cells.get(2)) : 0,
        typed ? Shape.parse(cells.get(3)) : Shape.ITEM,
        text);
  }

  static List<String> words(String cell) {
    return cell.isEmpty() ? List.of() : List.of(cell.split(" "));
  }

  List<Row> rows(Role role) {
    return rows.getOrDefault(role, List.of());
  }

  /** The rows that only programs of a theme may use. */
  List<Row> rows(Role role, Optional<String> theme) {
    return rows(role).stream()
        .filter(row -> theme.filter(row.features()::contains).isPresent())
        .toList();
  }

  List<String> themes() {
    return rows(Role.THEME).stream().map(row -> row.features().get(0)).toList();
  }

  /** All the features that a program may be given, whatever its theme. */
  List<String> features() {
    List<String> themes = themes();
    return Stream.concat(rows(Role.EXPRESSION).stream(), rows(Role.ITEM).stream())
        .flatMap(row -> row.features().stream())
        .distinct()
        .filter(feature -> !themes.contains(feature))
        .toList();
  }

  /** The text after the declarations that it needs. */
  String declared(String text) {
    Set<String> words = new HashSet<>(List.of(text.split("\\W+")));
    return rows(Role.DECLARE).stream()
            .filter(row -> row.features().stream().anyMatch(words::contains))
            .map(row -> row.text().get(0) + "\n")
            .collect(Collectors.joining())
        + text;
  }

  /** The program with OCaml code in place of each external. */
  String withStandIns(String program) {
    String closed = program;
    for (Row standIn : rows(Role.STAND_IN)) {
      for (Row declaration : rows(Role.DECLARE)) {
        if (declaration.features().equals(standIn.features())) {
          closed = closed.replace(declaration.text().get(0), standIn.text().get(0));
        }
      }
    }
    return closed;
  }
}
