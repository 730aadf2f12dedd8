package org.hochc.cli.fuzz.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hochc.cli.fuzz.modules.Rules.Role;
import org.hochc.cli.fuzz.table.Row;
import org.hochc.cli.fuzz.table.Shape;

/**
 * Draws types, any inside any other. It often repeats one, so that what one export gives out
 * another can take.
 */
final class TypePicker {
  static final Shape VARIABLE = Shape.parse("'a");

  private final Chance chance;
  private final List<Shape> drawn = new ArrayList<>();

  TypePicker(Chance chance) {
    this.chance = chance;
  }

  /** A type with at most so many layers around integers, closures and declared types. */
  Shape any(Scope scope, int layers) {
    List<Shape> known = drawn.stream().filter(type -> isInSight(type, scope)).toList();
    if (!known.isEmpty() && chance.percent(35)) {
      return chance.any(known);
    }
    Shape type =
        layers > 0 && chance.percent(50) ? around(any(scope, layers - 1), scope) : leaf(scope);
    drawn.add(type);
    return type;
  }

  /** A type that holds the given one: in data, or as what a function returns or is called with. */
  Shape around(Shape inner, Scope scope) {
    int kind = chance.below(100);
    if (kind < 14) {
      return Shape.arrow(Shape.UNIT, inner);
    } else if (kind < 24) {
      return Shape.arrow(inner, Shape.UNIT);
    }
    List<Shape> declared = scope.types().stream().filter(type -> !type.parts().isEmpty()).toList();
    Shape outer =
        !declared.isEmpty() && chance.percent(50)
            ? chance.any(declared)
            : chance
                .weighted(
                    scope.rules().rows(Role.TYPE).stream()
                        .filter(row -> !row.type().parts().isEmpty())
                        .toList())
                .type();
    int place = chance.below(outer.parts().size());
    return outer.substitute(
        variable -> variable.equals(outer.parts().get(place)) ? inner : any(scope, 0));
  }

  /** A type whose values can be changed. */
  Shape state(Scope scope) {
    List<Row> rows =
        scope.rules().rows(Role.TYPE).stream().filter(row -> row.has("state")).toList();
    Shape type =
        chance
            .weighted(rows)
            .type()
            .substitute(variable -> chance.percent(55) ? Shape.INT : any(scope, 1));
    drawn.add(type);
    return type;
  }

  /** A declared type, at some argument if it takes one. */
  Shape instance(Shape declared, Scope scope) {
    List<Shape> simple = scope.types().stream().filter(type -> type.parts().isEmpty()).toList();
    Supplier<Shape> argument =
        () -> !simple.isEmpty() && chance.percent(50) ? chance.any(simple) : plain();
    return declared.substitute(variable -> argument.get());
  }

  private Shape leaf(Scope scope) {
    return !scope.types().isEmpty() && chance.percent(60)
        ? instance(chance.late(scope.types()), scope)
        : plain();
  }

  private Shape plain() {
    return Shape.parse(
        chance.any(
            List.of(
                "int", "int", "int", "int ref", "unit -> unit", "unit -> unit", "unit -> int")));
  }

  private static boolean isInSight(Shape type, Scope scope) {
    return type.all()
        .allMatch(
            part ->
                part.isArrow()
                    || part.equals(Shape.INT)
                    || part.equals(Shape.UNIT)
                    || !scope.rules().rows(part, Role.TYPE).isEmpty()
                    || scope.declares(part));
  }
}
