package org.hochc.frontend.trusted.ocaml.typing;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;

/**
 * Chooses which values of other files, and of the library's functors, can affect the exports, and
 * so must be among the calls of a history.
 */
final class Borrowing {
  /**
   * A proof takes a map, a set or a table to be any value of its representation, so it needs none
   * of their functions. Runs make their values with these.
   */
  private static final Set<String> MAKERS = Set.of("empty", "create", "add");

  private Borrowing() {}

  /**
   * All but those that use no state and have no abstract type in common with the exports, even by
   * way of other values. Such a value can neither change what an export does, nor make its
   * argument.
   */
  static List<TypedProgram.Callee> needed(
      List<TypedProgram.Callee> own, List<TypedProgram.Callee> others, Set<Binder> stateful) {
    Set<TypeConstructor> types = new HashSet<>();
    own.forEach(callee -> types.addAll(Mentions.hiddenIn(callee.use().binder().type())));
    Map<TypedProgram.Callee, Set<TypeConstructor>> left = new LinkedHashMap<>();
    for (TypedProgram.Callee callee : others) {
      Binder binder = callee.use().binder();
      if (!binder.isFromLibrary() || MAKERS.contains(binder.name())) {
        left.put(callee, Mentions.hiddenIn(binder.type()));
      }
    }
    Set<TypedProgram.Callee> needed = new HashSet<>();
    for (int before = -1; before < needed.size(); ) {
      before = needed.size();
      left.forEach(
          (callee, mentioned) -> {
            Binder binder = callee.use().binder();
            if ((stateful.contains(binder) && !binder.isFromLibrary())
                || !Collections.disjoint(types, mentioned)) {
              needed.add(callee);
              types.addAll(mentioned);
            }
          });
    }
    return others.stream()
        .filter(needed::contains)
        .flatMap(callee -> instancesOf(callee, own))
        .toList();
  }

  /** A polymorphic maker is needed at each type of map or table that the exports mention. */
  private static Stream<TypedProgram.Callee> instancesOf(
      TypedProgram.Callee callee, List<TypedProgram.Callee> own) {
    Binder maker = callee.use().binder();
    if (!maker.isFromLibrary() || maker.quantified().size() != 1) {
      return Stream.of(callee);
    }
    Set<TypeConstructor> made = Mentions.hiddenIn(maker.type());
    Stream<TypedProgram.Callee> wanted =
        own.stream()
            .flatMap(
                export ->
                    Mentions.partsOf(export.use().binder().type(), named -> !named.isHidden())
                        .stream())
            .filter(
                part ->
                    part instanceof MlType.Applied named
                        && named.constructor().isOfLibrary()
                        && made.contains(named.constructor())
                        && named.arguments().size() == 1)
            .map(part -> part.parts().get(0).expanded())
            .filter(
                element -> !(element instanceof TypeVariable) && !element.equals(Builtins.INT.of()))
            .distinct()
            .map(
                element ->
                    new TypedProgram.Callee(
                        new Typed.Use(maker, List.of(element), maker.span()),
                        callee.labels(),
                        callee.text()));
    return Stream.concat(Stream.of(callee), wanted);
  }

  /** The program's own values that a value from a functor of the library may call. */
  static List<Binder> calledBy(Binder value, Map<Binder, Group> definitions, Set<Binder> seen) {
    Group group = definitions.get(value);
    if (group == null || !seen.add(value)) {
      return List.of();
    }
    return value.isFromLibrary()
        ? Mentions.bindersIn(group).stream()
            .flatMap(used -> calledBy(used, definitions, seen).stream())
            .toList()
        : List.of(value);
  }
}
