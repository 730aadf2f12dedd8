package org.hochc.frontend.trusted.ir;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes types as OCaml that can follow the program. */
public final class TypeText {
  private TypeText() {}

  public static String of(Type type) {
    return type instanceof Type.Arrow arrow
        ? parameter(arrow.parameter()) + " -> " + of(arrow.result())
        : parameter(type);
  }

  /** The type, in brackets if it could not stand to the left of an arrow without them. */
  public static String parameter(Type type) {
    if (type instanceof Type.Tuple tuple && tuple.record().isEmpty()) {
      return tuple.components().stream().map(TypeText::operand).collect(Collectors.joining(" * "));
    }
    return operand(type);
  }

  /** The type, in brackets if it is a function or a tuple. */
  public static String operand(Type type) {
    return switch (type.kind()) {
      case BASE -> ((Type.Base) type).name().toLowerCase(Locale.ROOT);
      case CELL -> applied("ref", List.of(((Type.Cell) type).content()));
      case ARRAY -> applied("array", List.of(((Type.Array) type).element()));
      case VARIANT -> applied(((Variant) type).name(), ((Variant) type).arguments());
      case TUPLE ->
          ((Type.Tuple) type)
              .record()
              .map(names -> applied(names.name(), names.arguments()))
              .orElseGet(() -> "(" + of(type) + ")");
      case ARROW -> "(" + of(type) + ")";
    };
  }

  private static String applied(String name, List<Type> arguments) {
    return switch (arguments.size()) {
      case 0 -> name;
      case 1 -> operand(arguments.get(0)) + " " + name;
      default ->
          arguments.stream().map(TypeText::of).collect(Collectors.joining(", ", "(", ") " + name));
    };
  }
}
