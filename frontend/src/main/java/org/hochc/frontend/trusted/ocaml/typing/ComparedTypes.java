package org.hochc.frontend.trusted.ocaml.typing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;

/**
 * Finds the types at which code uses OCaml's structural comparison. That is the one way for code to
 * tell an unknown type from {@code int}: it raises on functions, and NaN is not equal to itself.
 */
final class ComparedTypes {
  private static final Set<String> SYMBOLS =
      Stream.concat(
              Stream.of("alike"),
              Stream.of(Primitive.values())
                  .filter(primitive -> primitive.action() == Primitive.Action.COMPARES)
                  .map(Primitive::name))
          .collect(Collectors.toSet());

  private final Map<Binder, Group> definitions = new HashMap<>();
  private final IdentityHashMap<Group, List<MlType>> compared = new IdentityHashMap<>();

  private final boolean physically;

  /** If {@code physically}, then {@code ==} counts too. */
  ComparedTypes(Stream<Group> groups, boolean physically) {
    this.physically = physically;
    groups.forEach(this::define);
  }

  private void define(Group group) {
    group.binders().forEach(binder -> definitions.put(binder, group));
  }

  /** The parts of the types that a group compares, itself or in the polymorphic values it uses. */
  List<MlType> in(Group group) {
    List<MlType> known = compared.putIfAbsent(group, List.of());
    if (known != null) {
      return known;
    }
    List<Typed> all = Mentions.expressionsOf(group);
    Set<Typed> shallow = Collections.newSetFromMap(new IdentityHashMap<>());
    List<MlType> types = new ArrayList<>();
    for (Typed next : all) {
      if (next instanceof Typed.Let let) {
        define(let.group());
      } else if (next instanceof Typed.Apply apply && testsForConstant(apply)) {
        shallow.add(apply.function());
      } else if (next instanceof Typed.Foreign foreign && counts(foreign.symbol())) {
        types.add(foreign.type());
      } else if (next instanceof Typed.Use use && !shallow.contains(use)) {
        for (int i = 0; i < use.instance().size(); i++) {
          if (compares(use.binder(), use.binder().quantified().get(i))) {
            types.add(use.instance().get(i));
          }
        }
      }
    }
    List<MlType> parts = Mentions.partsOf(new MlType.Tuple(types), named -> true);
    compared.put(group, parts);
    return parts;
  }

  /** Whether a polymorphic value compares values of one of its type variables. */
  boolean compares(Binder binder, TypeVariable variable) {
    Optional<Group> group = binder.global().or(() -> Optional.ofNullable(definitions.get(binder)));
    return binder.meaning().isPresent()
        ? counts(binder.symbol())
        : group.map(own -> in(own).contains(variable)).orElse(true);
  }

  private boolean counts(String symbol) {
    return SYMBOLS.contains(symbol) || (physically && symbol.equals(Primitive.SAME.name()));
  }

  /** A test such as {@code l = []} does not look inside its other operand. */
  private static boolean testsForConstant(Typed.Apply apply) {
    return apply.function() instanceof Typed.Use use
        && SYMBOLS.contains(use.binder().symbol())
        && apply.arguments().stream()
            .anyMatch(
                operand ->
                    (operand instanceof Typed.Construct || operand instanceof Typed.Elements)
                        && operand.parts().isEmpty());
  }
}
