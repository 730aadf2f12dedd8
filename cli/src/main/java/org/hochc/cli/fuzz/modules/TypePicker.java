package org.hochc.cli.fuzz.modules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hochc.cli.fuzz.modules.TypeRules.Role;
import org.hochc.cli.fuzz.table.GrammarRow;
import org.hochc.cli.fuzz.table.GrammarType;

/**
 * Draws types, any inside any other. It often repeats one, so that what one export gives out
 * another can take.
 */
final class TypePicker {
  static final GrammarType VARIABLE = GrammarType.parse("'a");

  private final Chance chance;
  private final List<GrammarType> drawn = new ArrayList<>();

  TypePicker(Chance chance) {
    this.chance = chance;
  }

  /** A type with at most so many layers around integers, closures and declared types. */
  GrammarType any(ModuleScope scope, int layers) {
    List<GrammarType> known = drawn.stream().filter(type -> isInSight(type, scope)).toList();
    if (!known.isEmpty() && chance.percent(35)) {
      return chance.any(known);
    }
    GrammarType type =
        layers > 0 && chance.percent(50) ? around(any(scope, layers - 1), scope) : leaf(scope);
    drawn.add(type);
    return type;
  }

  /** A type that holds the given one: in data, or as what a function returns or is called with. */
  GrammarType around(GrammarType inner, ModuleScope scope) {
    int kind = chance.below(100);
    if (kind < 14) {
      return GrammarType.arrow(GrammarType.UNIT, inner);
    } else if (kind < 24) {
      return GrammarType.arrow(inner, GrammarType.UNIT);
    }
    List<GrammarType> declared =
        scope.types().stream().filter(type -> !type.parts().isEmpty()).toList();
    GrammarType outer =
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
  GrammarType state(ModuleScope scope) {
    List<GrammarRow> rows =
        scope.rules().rows(Role.TYPE).stream().filter(row -> row.has("state")).toList();
    GrammarType type =
        chance
            .weighted(rows)
            .type()
            .substitute(variable -> chance.percent(55) ? GrammarType.INT : any(scope, 1));
    drawn.add(type);
    return type;
  }

  /** A declared type, at some argument if it takes one. */
  GrammarType instance(GrammarType declared, ModuleScope scope) {
    List<GrammarType> simple =
        scope.types().stream().filter(type -> type.parts().isEmpty()).toList();
    Supplier<GrammarType> argument =
        () -> !simple.isEmpty() && chance.percent(50) ? chance.any(simple) : plain();
    return declared.substitute(variable -> argument.get());
  }

  /** What a value of a new type is made from: often one of a type that came before. */
  GrammarType source(GrammarType declared, ModuleScope scope) {
    int earlier = scope.types().indexOf(declared);
    return earlier > 0 && chance.percent(70)
        ? instance(scope.types().get(earlier - 1), scope)
        : argument(scope);
  }

  GrammarType anyFunction(ModuleScope scope) {
    GrammarType function = GrammarType.arrow(argument(scope), result(scope));
    return chance.percent(15) ? GrammarType.arrow(argument(scope), function) : function;
  }

  /** Plain data from the caller may be any, which would leave little to prove. */
  GrammarType argument(ModuleScope scope) {
    if (chance.uses(Feature.CALLBACK, 0) && chance.percent(50)) {
      return GrammarType.arrow(
          chance.percent(50) ? GrammarType.UNIT : any(scope, 0), GrammarType.UNIT);
    }
    GrammarType type = chance.percent(35) ? GrammarType.UNIT : any(scope, 1);
    boolean leadsSomewhere = type.holdsFunction() || type.all().anyMatch(scope::declares);
    return leadsSomewhere || chance.percent(20) ? type : GrammarType.UNIT;
  }

  GrammarType result(ModuleScope scope) {
    GrammarType type = chance.percent(55) ? GrammarType.UNIT : any(scope, 2);
    return type.equals(GrammarType.INT) && chance.percent(50) ? GrammarType.UNIT : type;
  }

  private GrammarType part(ModuleScope scope) {
    if (chance.uses(Feature.HIDDEN_CLOSURE, 8)) {
      return GrammarType.arrow(
          GrammarType.UNIT, chance.percent(50) ? GrammarType.UNIT : GrammarType.INT);
    } else if (!scope.types().isEmpty() && chance.percent(60)) {
      return instance(chance.late(scope.types()), scope);
    }
    return chance.percent(50) ? state(scope) : any(scope, 1);
  }

  /** A new type, which may hold those in scope, or itself. */
  DeclaredType declaration(ModuleScope scope) {
    boolean parameter = chance.uses(Feature.TYPE_PARAMETER, 5);
    GrammarType type =
        new GrammarType("t" + chance.fresh(), parameter ? List.of(VARIABLE) : List.of());
    GrammarType first = part(scope);
    GrammarType second =
        parameter
            ? chance.percent(35)
                ? VARIABLE
                : chance.uses(Feature.HIDDEN_CLOSURE, 15)
                    ? GrammarType.arrow(GrammarType.UNIT, VARIABLE)
                    : around(VARIABLE, scope)
            : part(scope);
    return switch (chance.uses(Feature.RECURSIVE_TYPE, 5) ? 6 : chance.below(6)) {
      case 0, 1, 2 -> DeclaredType.abbreviation(type, second);
      case 3, 4 ->
          DeclaredType.record(
              type,
              first,
              !parameter && chance.percent(20) ? new GrammarType("option", List.of(type)) : second,
              chance.percent(65));
      case 5 -> DeclaredType.variant(type, List.of(first, second));
      default ->
          DeclaredType.variant(
              type,
              List.of(
                  second,
                  chance.percent(50)
                      ? new GrammarType("*", List.of(first, type))
                      : around(type, scope)));
    };
  }

  private GrammarType leaf(ModuleScope scope) {
    return !scope.types().isEmpty() && chance.percent(60)
        ? instance(chance.late(scope.types()), scope)
        : plain();
  }

  private GrammarType plain() {
    return GrammarType.parse(
        chance.any(
            List.of(
                "int", "int", "int", "int ref", "unit -> unit", "unit -> unit", "unit -> int")));
  }

  private static boolean isInSight(GrammarType type, ModuleScope scope) {
    return type.all()
        .allMatch(
            part ->
                part.isArrow()
                    || part.equals(GrammarType.INT)
                    || part.equals(GrammarType.UNIT)
                    || !scope.rules().rows(part, Role.TYPE).isEmpty()
                    || scope.declares(part));
  }
}
