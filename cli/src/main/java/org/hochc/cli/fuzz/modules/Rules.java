package org.hochc.cli.fuzz.modules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.table.Row;
import org.hochc.cli.fuzz.table.Shape;

/**
 * What code at some place may do with the values of each type: the rows of {@code rules.txt}, which
 * explains them, and those of the declared types that are in sight there.
 */
final class Rules {
  private static final List<Row> TABLE = Row.table(Rules.class, "rules.txt");
  static final Rules OF_MODULES =
      new Rules(TABLE.stream().filter(row -> !row.has("outside")).toList());
  static final Rules OF_CLIENTS =
      new Rules(TABLE.stream().filter(row -> !row.has("inside")).toList());

  /** The first column of a row. */
  enum Role {
    TYPE,
    MAKE,
    OPEN,
    EACH,
    WRITE,
    SHARED,
    MODULE,
    AROUND,
    DENY;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    Row row(Shape type, String template) {
      return Row.of(word(), List.of(), 3, type, template);
    }
  }

  private final List<Row> rows;
  private final Map<String, List<Row>> byRole;

  private Rules(List<Row> rows) {
    this.rows = rows;
    byRole = rows.stream().collect(Collectors.groupingBy(Row::construct));
  }

  Rules with(List<Row> more) {
    return new Rules(Stream.concat(rows.stream(), more.stream()).toList());
  }

  List<Row> rows(Role role) {
    return byRole.getOrDefault(role.word(), List.of());
  }

  List<Row> rows(Shape type, Role... roles) {
    return Stream.of(roles)
        .flatMap(role -> rows(role).stream())
        .filter(row -> row.type().matches(type, new HashMap<>()))
        .toList();
  }

  /** The type of the part that a row gets at in a value of this type. */
  static Shape part(Row row, Shape type) {
    return row.holes().stream()
        .filter(hole -> hole.startsWith("x :"))
        .map(hole -> instance(row, type, hole.substring(3)))
        .findFirst()
        .orElseThrow();
  }

  /**
   * The row's text for a value of this type.
   *
   * @param words what stands for {@code it}, {@code then} and the like, and for {@code x}, the part
   * @param values writes a new value of a type
   */
  static Code fill(Row row, Shape type, Map<String, Code> words, Function<Shape, Code> values) {
    List<Code> parts = new ArrayList<>();
    for (int i = 0; i < row.text().size(); i++) {
      String text = row.text().get(i);
      if (i % 2 == 0) {
        parts.add(new Code.Text(text));
      } else if (text.startsWith(":")) {
        parts.add(new Code.Text(spelling(instance(row, type, text.substring(1)))));
      } else {
        Code word = words.get(text.startsWith("x :") ? "x" : text);
        parts.add(word != null ? word : values.apply(instance(row, type, text)));
      }
    }
    return new Code.Joined(parts);
  }

  /** Fills a row whose holes are all words. */
  static Code fill(Row row, Shape type, Map<String, Code> words) {
    return fill(
        row,
        type,
        words,
        hole -> {
          throw new IllegalArgumentException(row + " wants a value");
        });
  }

  private static Shape instance(Row row, Shape type, String hole) {
    Map<String, Shape> variables = new HashMap<>();
    row.type().matches(type, variables);
    return Shape.parse(hole)
        .substitute(variable -> variables.getOrDefault(variable.name(), variable));
  }

  /** The type as OCaml writes it. */
  static String spelling(Shape type) {
    if (type.isArrow()) {
      return "(" + spelling(type.parts().get(0)) + " -> " + spelling(type.parts().get(1)) + ")";
    }
    List<Row> known = OF_MODULES.rows(type, Role.TYPE);
    if (!known.isEmpty()) {
      return fill(known.get(0), type, Map.of()).text();
    }
    return type.parts().isEmpty() ? type.name() : spelling(type.parts().get(0)) + " " + type.name();
  }
}
