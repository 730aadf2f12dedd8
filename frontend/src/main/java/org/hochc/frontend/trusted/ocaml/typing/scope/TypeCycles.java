package org.hochc.frontend.trusted.ocaml.typing.scope;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.TypeDefinition;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;

/** Looks at the ways in which the types of one definition lead back to themselves. */
final class TypeCycles {
  private final Set<TypeConstructor> group;

  private TypeCycles(List<TypeConstructor> group) {
    this.group = new HashSet<>(group);
  }

  /**
   * Gives each recursive type of polymorphic variants its own identity, and refuses the other
   * cyclic abbreviations, and the types that would have infinitely many instances.
   *
   * @param withUnnamed the types and their inline records; gets the types that are made for tags
   */
  static void check(
      List<TypeConstructor> types,
      List<TypeConstructor> withUnnamed,
      List<TypeDefinition> definitions) {
    TypeCycles cycles = new TypeCycles(withUnnamed);
    types.stream()
        .filter(
            type ->
                type.abbreviation().filter(MlType.Tags.class::isInstance).isPresent()
                    && cycles.isCyclicAbbreviation(type))
        .toList()
        .forEach(TypeConstructor::ownTags);
    for (TypeConstructor type : types) {
      if (cycles.isCyclicAbbreviation(type)) {
        List<TypeConstructor> lifted =
            type.liftTags(tags -> cycles.mentions(Stream.of(tags)).findAny().isPresent());
        withUnnamed.addAll(lifted);
        cycles.group.addAll(lifted);
      }
    }
    for (int i = 0; i < types.size(); i++) {
      TypeConstructor type = types.get(i);
      TypeDefinition definition = definitions.get(i);
      if (cycles.isCyclicAbbreviation(type)) {
        throw Faults.type(
            definition.span(), "The type abbreviation " + definition.name() + " is cyclic.");
      }
      if (cycles.isNested(type)) {
        throw Faults.unsupported(
            definition.span(),
            "Polymorphic recursion, in a type that holds itself at larger arguments,");
      }
    }
  }

  private boolean isCyclicAbbreviation(TypeConstructor type) {
    return leadsTo(type, type, each -> each.abbreviation().stream(), new HashSet<>());
  }

  private boolean isNested(TypeConstructor type) {
    return mentions(body(type))
        .anyMatch(
            use ->
                use.arguments().stream()
                        .anyMatch(
                            argument ->
                                !(argument instanceof TypeVariable)
                                    && inside(Stream.of(argument))
                                        .anyMatch(TypeVariable.class::isInstance))
                    && leadsTo(use.constructor(), type, TypeCycles::body, new HashSet<>()));
  }

  private boolean leadsTo(
      TypeConstructor from,
      TypeConstructor to,
      Function<TypeConstructor, Stream<MlType>> through,
      Set<TypeConstructor> seen) {
    return seen.add(from)
        && mentions(through.apply(from))
            .map(MlType.Applied::constructor)
            .anyMatch(next -> next.equals(to) || leadsTo(next, to, through, seen));
  }

  private Stream<MlType.Applied> mentions(Stream<MlType> types) {
    return inside(types)
        .filter(MlType.Applied.class::isInstance)
        .map(MlType.Applied.class::cast)
        .filter(use -> group.contains(use.constructor()));
  }

  private static Stream<MlType> body(TypeConstructor type) {
    List<MlType> body = new ArrayList<>();
    type.abbreviation().ifPresent(body::add);
    type.tags().ifPresent(body::add);
    type.fields().forEach(field -> body.add(field.type()));
    type.constructors().forEach(constructor -> body.addAll(constructor.arguments()));
    return body.stream();
  }

  /** Some types, and all the types that are written inside them. */
  private static Stream<MlType> inside(Stream<MlType> types) {
    List<MlType> all = new ArrayList<>(types.toList());
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).parts());
    }
    return all.stream();
  }
}
