package org.hochc.frontend.trusted.ocaml.lower.types;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeText;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.Row;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;

/**
 * Turns each type of polymorphic variants into an ordinary variant, whose constructors are its
 * tags.
 */
public final class TagTypes {
  /** Stands for all the tags that an open type does not name, as {@code int} does for any type. */
  private static final String OTHER = "Other";

  /** A type that leads back to itself, with the types that the variables in it have. */
  private record Cycle(TypeVariable variable, List<Optional<Type>> others) {}

  private final Map<Map<String, Optional<Type>>, Variant> finite = new HashMap<>();
  private final Map<Cycle, Variant> cyclic = new HashMap<>();
  private final Set<Type> open = new HashSet<>();
  private final Consumer<Runnable> later;

  /**
   * A cyclic variant is given its constructors later, once the types that are being made can be
   * found.
   */
  TagTypes(Consumer<Runnable> later) {
    this.later = later;
  }

  Variant exactly(MlType.Tags tags, Function<MlType, Type> ground) {
    Map<String, Optional<Type>> fields = new TreeMap<>();
    tags.arguments().forEach((name, argument) -> fields.put(name, argument.map(ground)));
    return finite.computeIfAbsent(
        fields,
        key -> {
          Variant variant = new Variant(Variant.Style.PLAIN, name(fields), List.of());
          declare(variant, fields);
          return variant;
        });
  }

  /** The largest type that the row of a variable allows. */
  Variant within(TypeVariable variable, TypeScope scope, Function<MlType, Type> ground) {
    Variant variant = largest(variable, scope, ground);
    if (!variable.row().orElseThrow().closed()) {
      open.add(variant);
    }
    return variant;
  }

  boolean isOpen(Type type) {
    return type instanceof Variant && open.contains(type);
  }

  private Variant largest(TypeVariable variable, TypeScope scope, Function<MlType, Type> ground) {
    Row row = variable.row().orElseThrow();
    SortedMap<String, Optional<MlType>> all = new TreeMap<>(row.known().arguments());
    if (!row.closed()) {
      String other = OTHER;
      while (all.containsKey(other)) {
        other += "_";
      }
      all.put(other, Optional.of(Builtins.INT.of()));
    }
    MlType.Tags tags = new MlType.Tags(all);
    Set<TypeVariable> inside = new LinkedHashSet<>();
    collect(tags, scope, inside);
    if (!inside.contains(variable)) {
      return exactly(tags, ground);
    }
    return cyclic.computeIfAbsent(
        new Cycle(variable, inside.stream().map(scope::type).toList()),
        key -> {
          Variant variant = new Variant(Variant.Style.PLAIN, "[> ]", List.of());
          later.accept(() -> declare(variant, tags, ground));
          return variant;
        });
  }

  private static void collect(MlType type, TypeScope scope, Set<TypeVariable> variables) {
    if (type.resolved() instanceof TypeVariable variable
        && variables.add(variable)
        && scope.type(variable).isEmpty()) {
      variable.row().ifPresent(row -> collect(row.known(), scope, variables));
    }
    type.parts().forEach(part -> collect(part, scope, variables));
  }

  static void declare(Variant variant, MlType.Tags tags, Function<MlType, Type> ground) {
    Map<String, Optional<Type>> fields = new TreeMap<>();
    tags.arguments().forEach((name, argument) -> fields.put(name, argument.map(ground)));
    declare(variant, fields);
  }

  /** OCaml orders tags by the hashes of their names. */
  private static void declare(Variant variant, Map<String, Optional<Type>> fields) {
    fields.entrySet().stream()
        .sorted(Comparator.comparingInt(tag -> hash(tag.getKey())))
        .forEach(
            tag ->
                variant.declare("`" + tag.getKey(), tag.getValue().stream().toList(), List.of()));
  }

  /** The name in base 223, as a signed number of 31 bits. */
  private static int hash(String name) {
    return name.chars().reduce(0, (hash, letter) -> 223 * hash + letter) << 1 >> 1;
  }

  private static String name(Map<String, Optional<Type>> fields) {
    return fields.entrySet().stream()
        .map(
            tag ->
                "`"
                    + tag.getKey()
                    + tag.getValue().map(type -> " of " + TypeText.of(type)).orElse(""))
        .collect(Collectors.joining(" | ", "[ ", " ]"));
  }

  /** The constructor for a tag, unless this instance of its type lacks it. */
  public static Optional<Variant.Constructor> constructor(Type type, String tag) {
    return ((Variant) type).constructor("`" + tag);
  }
}
