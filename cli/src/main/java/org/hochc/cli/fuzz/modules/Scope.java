package org.hochc.cli.fuzz.modules;

import java.util.List;
import java.util.stream.Stream;
import org.hochc.cli.fuzz.table.Row;
import org.hochc.cli.fuzz.table.Shape;

/**
 * What is in sight at a place in a module.
 *
 * @param types the declared types, with {@code 'a} for a parameter
 * @param exceptions the declared exceptions, each with the type of what it carries
 */
record Scope(Rules rules, List<Shape> types, List<Named> values, List<Named> exceptions) {
  static final Scope EMPTY = new Scope(Rules.OF_MODULES, List.of(), List.of(), List.of());

  /** A value or an exception, with a number that nothing else has. */
  record Named(int number, String name, Shape type) {
    static Named fresh(String prefix, Shape type, Chance chance) {
      int number = chance.fresh();
      return new Named(number, prefix + number, type);
    }

    Code code() {
      return new Code.Use(number, name);
    }
  }

  boolean declares(Shape type) {
    return types.stream().anyMatch(known -> known.name().equals(type.name()));
  }

  Scope with(Named value) {
    return new Scope(rules, types, plus(values, value), exceptions);
  }

  Scope withType(Shape type, List<Row> rows) {
    return new Scope(rules.with(rows), plus(types, type), values, exceptions);
  }

  Scope withException(Named exception) {
    return new Scope(rules, types, values, plus(exceptions, exception));
  }

  private static <T> List<T> plus(List<T> items, T last) {
    return Stream.concat(items.stream(), Stream.of(last)).toList();
  }
}
