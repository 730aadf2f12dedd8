package org.hochc.frontend.typing.types;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hochc.frontend.ir.Label;

/** Writes types for one message, naming their variables in the order in which they appear. */
public final class TypeNames {
  private static final int LETTERS = 26;

  private final Map<TypeVariable, Integer> numbers = new LinkedHashMap<>();

  public String of(MlType type) {
    if (!(type.resolved() instanceof MlType.Arrow arrow)) {
      return product(type);
    }
    Label label = arrow.label();
    MlType parameter =
        label.isOptional() ? arrow.parameter().expanded().parts().get(0) : arrow.parameter();
    return label.prefix().replace("~", "") + product(parameter) + " -> " + of(arrow.result());
  }

  private String product(MlType type) {
    return type.resolved() instanceof MlType.Tuple tuple
        ? tuple.components().stream().map(this::operand).collect(Collectors.joining(" * "))
        : operand(type);
  }

  private String operand(MlType type) {
    if (type.resolved() instanceof TypeVariable variable) {
      numbers.putIfAbsent(variable, numbers.size());
      int number = numbers.getOrDefault(variable, 0);
      return "'"
          + (char) ('a' + number % LETTERS)
          + (number < LETTERS ? "" : Integer.toString(number / LETTERS));
    }
    if (!(type.resolved() instanceof MlType.Applied applied)) {
      return "(" + of(type) + ")";
    }
    List<MlType> arguments = applied.arguments();
    String before =
        arguments.isEmpty()
            ? ""
            : arguments.size() == 1
                ? operand(arguments.get(0)) + " "
                : arguments.stream().map(this::of).collect(Collectors.joining(", ", "(", ") "));
    return before + applied.constructor().qualifiedName();
  }
}
