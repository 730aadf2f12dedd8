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

  /** What a value of a new type is made from: often one of a type that came before. */
  Shape source(Shape declared, Scope scope) {
    int earlier = scope.types().indexOf(declared);
    return earlier > 0 && chance.percent(70)
        ? instance(scope.types().get(earlier - 1), scope)
        : argument(scope);
  }

  Shape anyFunction(Scope scope) {
    Shape function = Shape.arrow(argument(scope), result(scope));
    return chance.percent(15) ? Shape.arrow(argument(scope), function) : function;
  }

  /** Plain data from the caller may be any, which would leave little to prove. */
  Shape argument(Scope scope) {
    if (chance.uses(Feature.CALLBACK, 0) && chance.percent(50)) {
      return Shape.arrow(chance.percent(50) ? Shape.UNIT : any(scope, 0), Shape.UNIT);
    }
    Shape type = chance.percent(35) ? Shape.UNIT : any(scope, 1);
    boolean leadsSomewhere = type.holdsFunction() || type.all().anyMatch(scope::declares);
    return leadsSomewhere || chance.percent(20) ? type : Shape.UNIT;
  }

  Shape result(Scope scope) {
    Shape type = chance.percent(55) ? Shape.UNIT : any(scope, 2);
    return type.equals(Shape.INT) && chance.percent(50) ? Shape.UNIT : type;
  }

  private Shape part(Scope scope) {
    if (chance.uses(Feature.HIDDEN_CLOSURE, 8)) {
      return Shape.arrow(Shape.UNIT, chance.percent(50) ? Shape.UNIT : Shape.INT);
    } else if (!scope.types().isEmpty() && chance.percent(60)) {
      return instance(chance.late(scope.types()), scope);
    }
    return chance.percent(50) ? state(scope) : any(scope, 1);
  }

  /** A new type, which may hold those in scope, or itself. */
  Declaration declaration(Scope scope) {
    boolean parameter = chance.uses(Feature.TYPE_PARAMETER, 5);
    Shape type = new Shape("t" + chance.fresh(), parameter ? List.of(VARIABLE) : List.of());
    Shape first = part(scope);
    Shape second =
        parameter
            ? chance.percent(35)
                ? VARIABLE
                : chance.uses(Feature.HIDDEN_CLOSURE, 15)
                    ? Shape.arrow(Shape.UNIT, VARIABLE)
                    : around(VARIABLE, scope)
            : part(scope);
    return switch (chance.uses(Feature.RECURSIVE_TYPE, 5) ? 6 : chance.below(6)) {
      case 0, 1, 2 -> Declaration.abbreviation(type, second);
      case 3, 4 ->
          Declaration.record(
              type,
              first,
              !parameter && chance.percent(20) ? new Shape("option", List.of(type)) : second,
              chance.percent(65));
      case 5 -> Declaration.variant(type, List.of(first, second));
      default ->
          Declaration.variant(
              type,
              List.of(
                  second,
                  chance.percent(50) ? new Shape("*", List.of(first, type)) : around(type, scope)));
    };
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
