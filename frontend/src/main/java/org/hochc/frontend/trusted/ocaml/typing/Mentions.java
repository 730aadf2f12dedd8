package org.hochc.frontend.trusted.ocaml.typing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.Deque;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import java.util.IdentityHashMap;
import java.util.List;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import java.util.function.Predicate;
import java.util.Set;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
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

  /** The abstract and private types that a caller can see in a type. */
  static Set<TypeConstructor> hiddenIn(MlType type) {
    return constructorsIn(type, named -> named.isPrivate() || !Callees.isAbstract(named)).stream()
        .filter(Callees::isAbstract)
        .collect(Collectors.toSet());
  }

  /** The constructors in a type, and in the definitions of those of them that pass a test. */
  static Set<TypeConstructor> constructorsIn(MlType type, Predicate<TypeConstructor> entered) {
    return partsOf(type, entered).stream()
        .filter(MlType.Applied.class::isInstance)
        .map(part -> ((MlType.Applied) part).constructor())
        .collect(Collectors.toSet());
  }

  /** The same for all the parts of a type, at any depth. */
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
