package org.hochc.cli.fuzz.modules;

import java.util.List;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.cli.fuzz.table.GrammarType;

/**
 * What is in sight at a place in a module.
 *
 * @param types the declared types, with {@code 'a} for a parameter
 * @param exceptions the declared exceptions, each with the type of what it carries
 */
record ModuleScope(
    TypeRules rules, List<GrammarType> types, List<Named> values, List<Named> exceptions) {
  static final ModuleScope EMPTY =
      new ModuleScope(TypeRules.OF_MODULES, List.of(), List.of(), List.of());

  /** A value or an exception, with a number that nothing else has. */
  record Named(int number, String name, GrammarType type) {
    static Named fresh(String prefix, GrammarType type, Chance chance) {
      int number = chance.fresh();
      return new Named(number, prefix + number, type);
    }

    ModuleText code() {
      return new ModuleText.Use(number, name);
    }
  }

  boolean declares(GrammarType type) {
    return types.stream().anyMatch(known -> known.name().equals(type.name()));
  }

  ModuleScope with(Named value) {
    return new ModuleScope(rules, types, plus(values, value), exceptions);
  }

  ModuleScope withType(GrammarType type, List<GrammarRow> rows) {
    return new ModuleScope(rules.with(rows), plus(types, type), values, exceptions);
  }

  ModuleScope withException(Named exception) {
    return new ModuleScope(rules, types, values, plus(exceptions, exception));
  }

  private static <T> List<T> plus(List<T> items, T last) {
    return Stream.concat(items.stream(), Stream.of(last)).toList();
  }
}
