package org.hochc.frontend.present.warnings;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hochc.frontend.trusted.ir.Notice;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlContents;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;

/**
 * Warns where taking a type variable for {@code int} hides an alias. A caller may pass one cell as
 * both an {@code 'a ref} and a {@code bool ref}, while an {@code int ref} is always another cell.
 */
public final class PolymorphicCells {
  /** A type that is not regular has no end of parts. */
  private static final int MOST_PARTS = 200;

  private static final Set<String> WRITERS =
      Set.of(Primitive.CELL_SET.name(), Primitive.ARRAY_SET.name());

  private final Map<Binder, Group> definitions = new HashMap<>();

  private PolymorphicCells(TypedProgram program) {
    program
        .groups()
        .forEach(group -> group.binders().forEach(name -> definitions.put(name, group)));
  }

  /**
   * For the entries or else the exports, and for the subjects of specifications, at their types.
   */
  public static List<Notice> of(TypedProgram program) {
    Map<Binder, TypedProgram.Callee> called = new LinkedHashMap<>();
    (program.entries().isEmpty() ? program.exports().values() : program.entries())
        .forEach(callee -> called.put(callee.use().binder(), callee));
    program
        .specifications()
        .forEach(claim -> called.put(claim.subject().use().binder(), claim.subject()));
    PolymorphicCells cells = new PolymorphicCells(program);
    return called.values().stream()
        .filter(callee -> cells.mayAlias(callee.use()))
        .map(
            callee ->
                new Notice(
                    Notice.Kind.ASSUMPTION,
                    callee.use().binder().span(),
                    "Each type variable of "
                        + callee.text()
                        + " is taken to be int. At another type, a cell or an array that it is given could be one that it also has under a second name. Annotate the type that is meant."))
        .toList();
  }

  private boolean mayAlias(Typed.Use callee) {
    List<MlType> parameters = new ArrayList<>();
    MlType rest =
        callee.binder().type().substitute(callee.binder().quantified(), callee.instance());
    for (; rest.expanded() instanceof MlType.Arrow arrow; rest = arrow.result()) {
      parameters.add(arrow.parameter());
    }
    List<MlType> open =
        cellsIn(parameters).stream().filter(cell -> !cell.equals(atInt(cell))).toList();
    if (open.isEmpty()) {
      return false;
    }
    List<Typed> code = reachedBy(callee);
    for (Typed each : code) {
      if (each instanceof Typed.Use use
          && definitions.containsKey(use.binder())
          && use.binder().quantified().isEmpty()
          && use.binder().type().labels().isEmpty()) {
        parameters.add(use.binder().type());
      }
    }
    return code.stream().anyMatch(PolymorphicCells::writes)
        && cellsIn(parameters).stream()
            .anyMatch(
                other ->
                    open.stream()
                        .anyMatch(
                            cell ->
                                !atInt(cell).equals(atInt(other))
                                    && unify(List.of(cell), List.of(other))));
  }

  private List<Typed> reachedBy(Typed start) {
    List<Typed> all = new ArrayList<>(List.of(start));
    Set<Binder> seen = new HashSet<>();
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).parts());
      if (all.get(i) instanceof Typed.Use use && seen.add(use.binder())) {
        use.binder().meaning().ifPresent(all::add);
        use.binder()
            .global()
            .or(() -> Optional.ofNullable(definitions.get(use.binder())))
            .ifPresent(group -> group.members().forEach(member -> all.add(member.value())));
      }
    }
    return all;
  }

  private static boolean writes(Typed code) {
    return code instanceof Typed.SetField
        || (code instanceof Typed.Foreign foreign && WRITERS.contains(foreign.symbol()))
        || (code instanceof Typed.Use use && WRITERS.contains(use.binder().symbol()));
  }

  /** The types of the arrays and mutable records inside some types. */
  private static List<MlType> cellsIn(List<MlType> types) {
    Set<MlType> seen = new LinkedHashSet<>();
    Deque<MlType> pending = new ArrayDeque<>(types);
    while (!pending.isEmpty() && seen.size() < MOST_PARTS) {
      MlType next = unfolded(pending.pop());
      if (seen.add(next)) {
        pending.addAll(next.parts());
        if (next instanceof MlType.Applied named) {
          named
              .constructor()
              .insides()
              .forEach(
                  inside -> pending.add(named.constructor().instance(inside, named.arguments())));
        }
      }
    }
    return seen.stream()
        .filter(
            type ->
                type instanceof MlType.Applied named && MlContents.isMutable(named.constructor()))
        .toList();
  }

  private static MlType unfolded(MlType type) {
    return type.expanded().map(PolymorphicCells::unfolded);
  }

  private static MlType atInt(MlType type) {
    return type instanceof TypeVariable ? Builtins.INT.of() : type.map(PolymorphicCells::atInt);
  }

  /** Whether two lists of unfolded types have a common instance. No variable is changed. */
  private static boolean unify(List<MlType> left, List<MlType> right) {
    int i =
        IntStream.range(0, left.size())
            .filter(k -> !left.get(k).equals(right.get(k)))
            .findFirst()
            .orElse(-1);
    if (i < 0) {
      return true;
    }
    MlType one = left.get(i);
    MlType other = right.get(i);
    if (one instanceof TypeVariable) {
      return !occurs(one, other) && unify(replaced(left, one, other), replaced(right, one, other));
    }
    if (other instanceof TypeVariable) {
      return unify(right, left);
    }
    return head(one).equals(head(other)) && unify(opened(left, i), opened(right, i));
  }

  private static boolean occurs(MlType variable, MlType type) {
    return type.equals(variable) || type.parts().stream().anyMatch(part -> occurs(variable, part));
  }

  private static List<MlType> replaced(List<MlType> types, MlType variable, MlType value) {
    return types.stream().map(type -> type.substitute(List.of(variable), List.of(value))).toList();
  }

  private static MlType head(MlType type) {
    return type.map(part -> Builtins.UNIT.of());
  }

  /** The types from one on, with its parts in its place. */
  private static List<MlType> opened(List<MlType> types, int index) {
    List<MlType> rest = new ArrayList<>(types.get(index).parts());
    rest.addAll(types.subList(index + 1, types.size()));
    return rest;
  }
}
