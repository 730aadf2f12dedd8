package org.hochc.frontend.trusted.ocaml.typing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;

/** The names that definitions mention, and the type constructors that types mention. */
final class Mentions {
  private Mentions() {}

  /** Every expression of a group, at any depth. */
  static List<Typed> expressionsOf(Group group) {
    List<Typed> all = new ArrayList<>(group.members().stream().map(Group.Member::value).toList());
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).parts());
    }
    return all;
  }

  static List<Binder> bindersIn(Group group) {
    return expressionsOf(group).stream()
        .filter(Typed.Use.class::isInstance)
        .map(use -> ((Typed.Use) use).binder())
        .toList();
  }

  /** The constructors that a group builds or matches. */
  static List<DataConstructor> constructorsIn(Group group) {
    List<DataConstructor> found = new ArrayList<>();
    List<TypedPattern> patterns = new ArrayList<>();
    group.members().forEach(member -> patterns.add(member.pattern()));
    for (Typed next : expressionsOf(group)) {
      if (next instanceof Typed.Construct built) {
        found.add(built.constructor());
      } else if (next instanceof Typed.Match match) {
        Stream.concat(match.arms().stream(), match.handlers().stream())
            .forEach(arm -> patterns.add(arm.pattern()));
      } else if (next instanceof Typed.Function function) {
        function.parameters().forEach(parameter -> patterns.add(parameter.pattern()));
      } else if (next instanceof Typed.Let let) {
        let.group().members().forEach(member -> patterns.add(member.pattern()));
      }
    }
    for (int i = 0; i < patterns.size(); i++) {
      if (patterns.get(i) instanceof TypedPattern.Construct tested) {
        found.add(tested.constructor());
      }
      patterns.addAll(patterns.get(i).parts());
    }
    return found;
  }

  /** The abstract and private types that a caller can see in a type. */
  static Set<TypeConstructor> hiddenIn(MlType type) {
    return partsOf(type, named -> named.isPrivate() || !Callees.isAbstract(named)).stream()
        .filter(MlType.Applied.class::isInstance)
        .map(part -> ((MlType.Applied) part).constructor())
        .filter(Callees::isAbstract)
        .collect(Collectors.toSet());
  }

  /**
   * All the parts of a type, and of the definitions of those of its constructors that pass a test.
   */
  static List<MlType> partsOf(MlType type, Predicate<TypeConstructor> entered) {
    Set<MlType> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<MlType> found = new ArrayList<>();
    Deque<MlType> pending = new ArrayDeque<>(List.of(type));
    while (!pending.isEmpty()) {
      MlType next = pending.pop().resolved();
      if (seen.add(next)) {
        found.add(next);
        pending.addAll(next.parts());
        if (next instanceof TypeVariable variable) {
          variable.row().ifPresent(row -> pending.add(row.known()));
        } else if (next instanceof MlType.Applied applied && entered.test(applied.constructor())) {
          TypeConstructor named = applied.constructor();
          named.insides().forEach(pending::add);
          named.abbreviation().filter(any -> named.isTransparent()).ifPresent(pending::add);
        }
      }
    }
    return found;
  }
}
