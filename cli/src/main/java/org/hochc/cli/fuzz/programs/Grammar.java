package org.hochc.cli.fuzz.programs;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.cli.fuzz.table.GrammarType;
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

  private static Role role(GrammarRow row) {
    return Words.constant(row.construct(), Role.values())
        .orElse(row.type().equals(GrammarType.ITEM) ? Role.ITEM : Role.EXPRESSION);
  }

  private final Map<Role, List<GrammarRow>> rows;

  private Grammar(String... files) {
    rows =
        Stream.of(files)
            .flatMap(file -> GrammarRow.table(Grammar.class, file).stream())
            .collect(Collectors.groupingBy(Grammar::role));
  }

  List<GrammarRow> rows(Role role) {
    return rows.getOrDefault(role, List.of());
  }

  /** The rows that only programs of a theme may use. */
  List<GrammarRow> rows(Role role, Optional<String> theme) {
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

  /** The declarations that a text needs. */
  String declarations(String text) {
    Set<String> words = new HashSet<>(List.of(text.split("\\W+")));
    return rows(Role.DECLARE).stream()
        .filter(row -> row.features().stream().anyMatch(words::contains))
        .map(row -> row.text().get(0) + "\n")
        .collect(Collectors.joining());
  }

  /** The program with OCaml code in place of each external. */
  String withStandIns(String program) {
    String closed = program;
    for (GrammarRow standIn : rows(Role.STAND_IN)) {
      for (GrammarRow declaration : rows(Role.DECLARE)) {
        if (declaration.features().equals(standIn.features())) {
          closed = closed.replace(declaration.text().get(0), standIn.text().get(0));
        }
      }
    }
    return closed;
  }
}
