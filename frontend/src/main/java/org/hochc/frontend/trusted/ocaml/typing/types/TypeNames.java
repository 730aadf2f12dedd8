package org.hochc.frontend.trusted.ocaml.typing.types;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hochc.frontend.trusted.ir.Label;

/** Writes types for one message, naming their variables in the order in which they appear. */
public final class TypeNames {
  private static final int LETTERS = 26;

  private final Map<TypeVariable, Integer> numbers = new LinkedHashMap<>();
  private final Set<TypeVariable> openRows = new HashSet<>();
  private final Set<TypeVariable> cyclicRows = new HashSet<>();
  private final Function<TypeConstructor, String> names;

  public TypeNames() {
    this(TypeConstructor::qualifiedName);
  }

  public TypeNames(Function<TypeConstructor, String> names) {
    this.names = names;
  }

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

  /** The type, in brackets if it is a function or a tuple. */
  public String operand(MlType type) {
    MlType head = type.resolved();
    return switch (head.kind()) {
      case VARIABLE -> variable((TypeVariable) head);
      case ARROW, TUPLE -> "(" + of(head) + ")";
      case APPLIED -> applied((MlType.Applied) head);
      case TAGS -> "[ " + tags((MlType.Tags) head) + " ]";
    };
  }

  private String variable(TypeVariable variable) {
    if (variable.row().isEmpty()) {
      return letter(variable);
    }
    if (!openRows.add(variable)) {
      cyclicRows.add(variable);
      return letter(variable);
    }
    Row row = variable.row().get();
    String text =
        (row.closed() ? "[< " : "[> ")
            + tags(row.known())
            + (row.closed() && !row.required().isEmpty()
                ? " > `" + String.join(" `", row.required())
                : "")
            + " ]";
    openRows.remove(variable);
    return cyclicRows.contains(variable) ? "(" + text + " as " + letter(variable) + ")" : text;
  }

  private String letter(TypeVariable variable) {
    numbers.putIfAbsent(variable, numbers.size());
    int number = numbers.getOrDefault(variable, 0);
    return "'"
        + (char) ('a' + number % LETTERS)
        + (number < LETTERS ? "" : Integer.toString(number / LETTERS));
  }

  private String tags(MlType.Tags tags) {
    return tags.arguments().entrySet().stream()
        .map(
            tag ->
                "`"
                    + tag.getKey()
                    + tag.getValue().map(argument -> " of " + of(argument)).orElse(""))
        .collect(Collectors.joining(" | "));
  }

  /**
   * A name for a locally abstract type means nothing outside its function, so it is written out.
   */
  private String applied(MlType.Applied type) {
    if (type.constructor().isLifted()) {
      return operand(type.tags().orElseThrow());
    }
    if (type.constructor().isTransparent()
        && type.constructor().arity() < type.arguments().size()) {
      return operand(type.expanded());
    }
    List<MlType> arguments = type.arguments().subList(0, type.constructor().arity());
    String before =
        arguments.isEmpty()
            ? ""
            : arguments.size() == 1
                ? operand(arguments.get(0)) + " "
                : arguments.stream().map(this::of).collect(Collectors.joining(", ", "(", ") "));
    return before + names.apply(type.constructor());
  }
}
