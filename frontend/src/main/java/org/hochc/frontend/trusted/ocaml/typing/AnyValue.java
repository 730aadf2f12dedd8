package org.hochc.frontend.trusted.ocaml.typing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlContents;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/**
 * Writes OCaml for any value of a type that holds functions, which an external cannot return. It
 * builds the value part by part. Each function in it hands its arguments to an external, which may
 * do with them all that unknown code can, and then builds any result.
 */
final class AnyValue {
  private static final int MOST_NESTED_TYPES = 12;

  private final String any;
  private final String give;
  private final Function<TypeConstructor, String> paths;
  private final Set<String> recursive = new HashSet<>();
  private boolean buildable;
  private boolean used;
  private int variables;

  /** The {@code paths} say what is written before the constructors and fields of each type. */
  AnyValue(String argument, Function<TypeConstructor, String> paths) {
    this.any = "any_" + argument;
    this.give = "give_" + argument;
    this.paths = paths;
  }

  /** The phrases that declare the externals which the values so far need. */
  String declarations() {
    return used
        ? "external %s : unit -> 'a = \"unknown\"\nexternal %s : 'a -> unit = \"unknown\"\n"
            .formatted(any, give)
        : "";
  }

  /** Absent if one external will do, or if a function is inside what is mutable or abstract. */
  Optional<String> of(MlType type) {
    MlType result = type.resolved();
    while (result instanceof MlType.Arrow arrow) {
      result = arrow.result().resolved();
    }
    buildable = holdsFunctions(result);
    String text = buildable ? value(type, List.of()) : "";
    used |= buildable;
    return buildable ? Optional.of(text) : Optional.empty();
  }

  private static boolean holdsFunctions(MlType type) {
    return Mentions.partsOf(type, named -> true).stream().anyMatch(MlType.Arrow.class::isInstance);
  }

  private String value(MlType written, List<MlType> enclosing) {
    MlType type = written.expanded();
    if (!buildable || !holdsFunctions(type)) {
      return "(" + any + " ())";
    }
    return switch (type.kind()) {
      case ARROW -> function((MlType.Arrow) type, enclosing);
      case TUPLE -> tuple(type.parts(), enclosing);
      case APPLIED, TAGS, VARIABLE -> data(type.map(MlType::expanded), enclosing);
    };
  }

  private String function(MlType.Arrow type, List<MlType> enclosing) {
    StringBuilder head = new StringBuilder("(fun");
    List<String> parameters = new ArrayList<>();
    MlType rest = type;
    for (; rest instanceof MlType.Arrow arrow; rest = arrow.result().resolved()) {
      parameters.add("x" + ++variables);
      head.append(' ').append(arrow.label().prefix()).append('x').append(variables);
    }
    return head
        + " -> "
        + give
        + " ("
        + String.join(", ", parameters)
        + "); "
        + value(rest, enclosing)
        + ")";
  }

  private String tuple(List<MlType> parts, List<MlType> enclosing) {
    return parts.stream()
        .map(part -> value(part, enclosing))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** A type that is met again inside itself is made by a recursive function. */
  private String data(MlType type, List<MlType> enclosing) {
    int index = enclosing.indexOf(type);
    String maker = "make" + (index < 0 ? enclosing.size() : index);
    if (index >= 0) {
      recursive.add(maker);
      return "(" + maker + " ())";
    }
    List<String> ways =
        enclosing.size() < MOST_NESTED_TYPES
            ? ways(type, Stream.concat(enclosing.stream(), Stream.of(type)).toList())
            : List.of();
    buildable &= !ways.isEmpty();
    String text =
        ways.stream()
            .reduce((earlier, next) -> "if " + any + " () then " + next + " else " + earlier)
            .orElse("");
    return recursive.remove(maker)
        ? "(let rec " + maker + " () = " + text + " in " + maker + " ())"
        : "(" + text + ")";
  }

  /** One expression for each constructor; none if not every value can be built so. */
  private List<String> ways(MlType type, List<MlType> enclosing) {
    Optional<MlType.Tags> tags = type.tags();
    if (tags.isPresent()) {
      return tags.get().arguments().entrySet().stream()
          .map(
              tag ->
                  "`"
                      + tag.getKey()
                      + tag.getValue().map(part -> " " + value(part, enclosing)).orElse(""))
          .toList();
    }
    if (!(type instanceof MlType.Applied named)
        || named.constructor().isHidden()
        || named.constructor().isPrivate()
        || MlContents.isMutable(named.constructor())
        || named.constructor().constructors().stream().anyMatch(DataConstructor::hasInlineRecord)) {
      return List.of();
    }
    String path = paths.apply(named.constructor());
    if (!named.constructor().fields().isEmpty()) {
      return List.of(
          named.constructor().fields().stream()
              .map(field -> path + field.name() + " = " + value(field.typeIn(named), enclosing))
              .collect(Collectors.joining("; ", "{ ", " }")));
    }
    return named.constructor().constructors().stream()
        .map(
            each ->
                path
                    + each.name().replace("::", "(::)")
                    + (each.arguments().isEmpty()
                        ? ""
                        : " " + tuple(each.argumentsIn(named), enclosing)))
        .toList();
  }
}
