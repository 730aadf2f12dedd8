package org.hochc.cli.fuzz;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rows of {@code grammar.txt}, which explains their form. */
record Grammar(
    List<Row> types,
    List<Row> literals,
    List<Row> expressions,
    List<Row> items,
    List<Row> claims,
    List<Row> declarations) {
  static final Grammar OCAML = read();

  /** A way to write something of a type. The text alternates between plain text and holes. */
  record Row(String construct, List<String> features, int weight, Shape type, List<String> text) {}

  private static Grammar read() {
    Grammar grammar =
        new Grammar(
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    try (InputStream in =
        Objects.requireNonNull(Grammar.class.getResourceAsStream("grammar.txt"))) {
      new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("--"))
          .map(Grammar::row)
          .forEach(grammar::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return grammar;
  }

  private static Row row(String line) {
    List<String> cells = Stream.of(line.split("\\|", 5)).map(String::strip).toList();
    List<String> text = new ArrayList<>();
    for (String part : cells.get(4).replace("\\n", "\n").split("#\\[", -1)) {
      text.addAll(text.isEmpty() ? List.of(part) : List.of(part.split("]", 2)));
    }
    List<String> features = cells.get(1).isEmpty() ? List.of() : List.of(cells.get(1).split(" "));
    boolean typed = !cells.get(3).isEmpty();
    return new Row(
        cells.get(0),
        features,
        typed ? Integer.parseInt(cells.get(2)) : 0,
        typed ? Shape.parse(cells.get(3)) : Shape.ITEM,
        text);
  }

  private void add(Row row) {
    List<Row> rows =
        switch (row.construct()) {
          case "type" -> types;
          case "literal" -> literals;
          case "claim" -> claims;
          case "declare" -> declarations;
          default -> row.type().equals(Shape.ITEM) ? items : expressions;
        };
    rows.add(row);
  }

  /** All the features that a program may be given. */
  List<String> features() {
    return Stream.of(expressions, items)
        .flatMap(List::stream)
        .flatMap(row -> row.features().stream())
        .distinct()
        .toList();
  }

  /** The declarations that some text needs, each on its own line. */
  String declarationsFor(String text) {
    Set<String> words = new HashSet<>(List.of(text.split("\\W+")));
    return declarations.stream()
        .filter(row -> row.features().stream().anyMatch(words::contains))
        .map(row -> row.text().get(0) + "\n")
        .collect(Collectors.joining());
  }
}
