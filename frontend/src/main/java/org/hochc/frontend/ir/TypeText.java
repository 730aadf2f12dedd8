package org.hochc.frontend.ir;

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
    if (type instanceof Type.Base base) {
      return base.name().toLowerCase(Locale.ROOT);
    }
    if (type instanceof Type.Cell cell) {
      return applied("ref", List.of(cell.content()));
    }
    if (type instanceof Type.Array array) {
      return applied("array", List.of(array.element()));
    }
    if (type instanceof Variant variant) {
      return applied(variant.name(), variant.arguments());
    }
    if (type instanceof Type.Tuple tuple && tuple.record().isPresent()) {
      return applied(tuple.record().get().name(), tuple.record().get().arguments());
    }
    return "(" + of(type) + ")";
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
