package org.hochc.cli.fuzz.names;

import java.util.List;
import java.util.Optional;
import org.hochc.cli.fuzz.names.NameOutline.Path;

/** The few names that programs reuse, and integer expressions that show what they mean. */
final class NamePool {
  static final List<String> MODULES = List.of("M", "N", "List", "Int", "Stdlib");
  static final List<String> FUNCTORS = List.of("F", "G");
  static final List<String> SIGNATURES = List.of("S", "T");
  static final List<String> EXCEPTIONS = List.of("E", "Exit", "Not_found");
  static final List<String> NUMBERS = List.of("x", "zero");
  static final List<String> UNARY = List.of("abs", "succ");
  static final List<String> BINARY = List.of("min", "( - )");
  static final String LENGTH = "length";

  /** A type that is {@code int}. */
  static final String NUMERIC = "t";

  /** Any type, which comes with a value {@code v} and a function {@code size} to integers. */
  static final String OPAQUE = "u";

  /** A type with the constructors A and B, in either order. */
  static final String VARIANT = "w";

  /** A type with the fields a and b, in either order. */
  static final String RECORD = "r";

  private final Dice dice;

  NamePool(Dice dice) {
    this.dice = dice;
  }

  /** The standard library's share of these names. */
  static NameOutline library() {
    NameOutline library =
        NameOutline.of("abs", "succ", "min", "( - )", "Exit", "Not_found")
            .with("List", NameOutline.of(LENGTH))
            .with("Int", NameOutline.of("zero", "abs", "succ", "min", NUMERIC));
    return library.copy().with("Stdlib", library);
  }

  /** A name is chosen before a path to it, and a short path more often than a long one. */
  Optional<Path> path(NameOutline scope, List<String> names) {
    for (String name : dice.shuffled(names)) {
      List<Path> paths = scope.paths(name::equals, MODULES);
      if (!paths.isEmpty()) {
        Path one = dice.pick(paths);
        Path other = dice.pick(paths);
        return Optional.of(one.prefix().length() < other.prefix().length() ? one : other);
      }
    }
    return Optional.empty();
  }

  Optional<Path> path(NameOutline scope, String name) {
    return path(scope, List.of(name));
  }

  String numericType(NameOutline scope) {
    return path(scope, NUMERIC).filter(any -> dice.oneIn(2)).map(Path::toString).orElse("int");
  }

  String number(NameOutline scope, int depth) {
    return expression(scope, depth).map(text -> "(" + text + ")").orElse("" + dice.below(50));
  }

  private Optional<String> expression(NameOutline scope, int depth) {
    return switch (dice.below(depth == 0 ? 6 : 10)) {
      case 0, 1 -> path(scope, NUMBERS).map(Path::toString);
      case 2 -> path(scope, OPAQUE).map(one -> one.prefix() + "size " + like(one, scope) + "v");
      case 3 ->
          path(scope, VARIANT)
              .map(one -> "compare " + one.prefix() + "A " + like(one, scope) + "B");
      case 4 ->
          path(scope, RECORD)
              .map(
                  one ->
                      "compare { %sa = 1; b = 2 } { %sa = 2; b = 1 }"
                          .formatted(one.prefix(), like(one, scope)));
      case 5 ->
          path(scope, EXCEPTIONS)
              .map(
                  one ->
                      "try raise %s with %s -> 1 | _ -> 2"
                          .formatted(one, path(scope, one.name()).orElse(one)));
      case 6 ->
          path(scope, MODULES)
              .map(
                  one ->
                      dice.pick(List.of("let open %s in %s", "%s.(%s)"))
                          .formatted(one, number(scope.copy().include(one.outline()), depth - 1)));
      default -> call(scope, number(scope, depth - 1), "[ 1; 2 ]");
    };
  }

  /** Mostly the same modules, and now and then others, whose type may or may not be the same. */
  private String like(Path path, NameOutline scope) {
    return (dice.oneIn(3) ? path(scope, path.name()).orElse(path) : path).prefix();
  }

  /** A call of some function on a number or a list. */
  Optional<String> call(NameOutline scope, String number, String list) {
    return switch (dice.below(3)) {
      case 0 -> path(scope, UNARY).map(function -> function + " " + number);
      case 1 -> path(scope, BINARY).map(function -> function + " " + number + " " + dice.below(9));
      default -> path(scope, LENGTH).map(function -> function + " " + list);
    };
  }
}
