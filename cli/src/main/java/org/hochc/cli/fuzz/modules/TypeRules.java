package org.hochc.cli.fuzz.modules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.cli.fuzz.table.GrammarType;

/**
 * What code at some place may do with the values of each type: the rows of {@code rules.txt}, which
 * explains them, and those of the declared types that are in sight there.
 */
final class TypeRules {
  private static final List<GrammarRow> TABLE = GrammarRow.table(TypeRules.class, "rules.txt");
  static final TypeRules OF_MODULES =
      new TypeRules(TABLE.stream().filter(row -> !row.has("outside")).toList());
  static final TypeRules OF_CLIENTS =
      new TypeRules(TABLE.stream().filter(row -> !row.has("inside")).toList());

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

    GrammarRow row(GrammarType type, String template) {
      return GrammarRow.of(word(), List.of(), 3, type, template);
    }
  }

  private final List<GrammarRow> rows;
  private final Map<String, List<GrammarRow>> byRole;

  private TypeRules(List<GrammarRow> rows) {
    this.rows = rows;
    byRole = rows.stream().collect(Collectors.groupingBy(GrammarRow::construct));
  }

  TypeRules with(List<GrammarRow> more) {
    return new TypeRules(Stream.concat(rows.stream(), more.stream()).toList());
  }

  List<GrammarRow> rows(Role role) {
    return byRole.getOrDefault(role.word(), List.of());
  }

  List<GrammarRow> rows(GrammarType type, Role... roles) {
    return Stream.of(roles)
        .flatMap(role -> rows(role).stream())
        .filter(row -> row.type().matches(type, new HashMap<>()))
        .toList();
  }

  /** The type of the part that a row gets at in a value of this type. */
  static GrammarType part(GrammarRow row, GrammarType type) {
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
  static ModuleText fill(
      GrammarRow row,
      GrammarType type,
      Map<String, ModuleText> words,
      Function<GrammarType, ModuleText> values) {
    List<ModuleText> parts = new ArrayList<>();
    for (int i = 0; i < row.text().size(); i++) {
      String text = row.text().get(i);
      if (i % 2 == 0) {
        parts.add(new ModuleText.Text(text));
      } else if (text.startsWith(":")) {
        parts.add(new ModuleText.Text(spelling(instance(row, type, text.substring(1)))));
      } else {
        ModuleText word = words.get(text.startsWith("x :") ? "x" : text);
        parts.add(word != null ? word : values.apply(instance(row, type, text)));
      }
    }
    return new ModuleText.Joined(parts);
  }

  /** Fills a row whose holes are all words. */
  static ModuleText fill(GrammarRow row, GrammarType type, Map<String, ModuleText> words) {
    return fill(
        row,
        type,
        words,
        hole -> {
          throw new IllegalArgumentException(row + " wants a value");
        });
  }

  private static GrammarType instance(GrammarRow row, GrammarType type, String hole) {
    Map<String, GrammarType> variables = new HashMap<>();
    row.type().matches(type, variables);
    return GrammarType.parse(hole)
        .substitute(variable -> variables.getOrDefault(variable.name(), variable));
  }

  /** The type as OCaml writes it. */
  static String spelling(GrammarType type) {
    if (type.isArrow()) {
      return "(" + spelling(type.parts().get(0)) + " -> " + spelling(type.parts().get(1)) + ")";
    }
    List<GrammarRow> known = OF_MODULES.rows(type, Role.TYPE);
    if (!known.isEmpty()) {
      return fill(known.get(0), type, Map.of()).text();
    }
    return type.parts().isEmpty() ? type.name() : spelling(type.parts().get(0)) + " " + type.name();
  }
}
