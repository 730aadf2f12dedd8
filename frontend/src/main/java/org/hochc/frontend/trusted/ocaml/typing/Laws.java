package org.hochc.frontend.trusted.ocaml.typing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ocaml.typing.scope.Meaning;
import org.hochc.frontend.trusted.ocaml.typing.scope.MlModule;
import org.hochc.frontend.trusted.ocaml.typing.scope.Namespace;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlContents;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;

/**
 * Writes the {@code compare}, {@code equal} and {@code hash} of a functor's argument as functions
 * that stand for all lawful ones: a total order that may have ties, the equality that agrees with
 * it, and a hash that is the same for equal values.
 *
 * <p>A run meets finitely many values of an abstract type, so each can be replaced by its rank in
 * the order. If there is a hash, it is paired with the rank. Values that tie then become one, which
 * the argument's other functions cannot notice, as they may return anything. The functor could, by
 * {@code =} or {@code ==}, and then each value also gets a number of its own.
 *
 * <p>That works for one order on a type. For a second one, and for a type that is not abstract, a
 * proof still takes the functions to return anything, and only the runs keep to the laws.
 */
final class Laws {
  static final String NOTE =
      "The compare, equal and hash of a functor's argument are taken to be lawful.";

  private enum Operation {
    COMPARE,
    EQUAL,
    HASH;

    int arity() {
      return this == HASH ? 1 : 2;
    }

    MlType result() {
      return (this == EQUAL ? Builtins.BOOL : Builtins.INT).of();
    }
  }

  /** A lawful function, and whether its type is represented by ranks in its order. */
  private record Lawful(Operation operation, Optional<TypeConstructor> ranked) {}

  private final Map<Binder, Lawful> functions = new HashMap<>();
  private final Set<TypeConstructor> abstractTypes = new HashSet<>();
  private final Map<TypeConstructor, Namespace> owners = new HashMap<>();
  private final Set<TypeConstructor> hashed = new HashSet<>();
  private final String gap;
  private final boolean keepsTiesApart;

  private Laws(String argument, boolean keepsTiesApart) {
    this.gap = "gap_" + argument;
    this.keepsTiesApart = keepsTiesApart;
  }

  /** No function is taken to be lawful. */
  static Laws none() {
    return new Laws("", false);
  }

  static Laws of(String name, MlModule argument, boolean keepsTiesApart) {
    Laws laws = new Laws(name, keepsTiesApart);
    List<Namespace> all = structures(argument).toList();
    all.stream()
        .flatMap(names -> known(names.types))
        .filter(type -> type.arity() == 0 && !type.hasParts() && type.abbreviation().isEmpty())
        .forEach(laws.abstractTypes::add);
    for (Namespace names : all) {
      for (Operation operation : Operation.values()) {
        if (names.values.get(operation.name().toLowerCase(Locale.ROOT))
            instanceof Meaning.Known<Binder> known) {
          subjectOf(operation, known.value().type())
              .ifPresent(subject -> laws.add(known.value(), operation, subject, names));
        }
      }
    }
    return laws;
  }

  private static Stream<Namespace> structures(MlModule module) {
    return module instanceof Namespace names
        ? Stream.concat(Stream.of(names), known(names.modules).flatMap(Laws::structures))
        : Stream.empty();
  }

  private static <T> Stream<T> known(Map<String, Meaning<T>> table) {
    return table.values().stream()
        .flatMap(
            meaning ->
                meaning instanceof Meaning.Known<T> known
                    ? Stream.of(known.value())
                    : Stream.empty());
  }

  /**
   * The type that a function works on, if it has the usual shape and OCaml can compare that type.
   */
  private static Optional<MlType> subjectOf(Operation operation, MlType type) {
    List<MlType> parameters = new ArrayList<>();
    MlType rest = type.expanded();
    while (rest instanceof MlType.Arrow arrow && arrow.label().isPositional()) {
      parameters.add(unfolded(arrow.parameter()));
      rest = arrow.result().expanded();
    }
    return parameters.size() == operation.arity()
            && rest.equals(operation.result())
            && Set.copyOf(parameters).size() == 1
            && MlContents.of(parameters.get(0)) != MlContents.FUNCTIONS
        ? Optional.of(parameters.get(0))
        : Optional.empty();
  }

  private static MlType unfolded(MlType type) {
    return type.expanded().map(Laws::unfolded);
  }

  private void add(Binder function, Operation operation, MlType subject, Namespace structure) {
    Optional<TypeConstructor> ranked =
        subject instanceof MlType.Applied named
                && abstractTypes.contains(named.constructor())
                && owners.computeIfAbsent(named.constructor(), type -> structure).equals(structure)
            ? Optional.of(named.constructor())
            : Optional.empty();
    functions.putIfAbsent(function, new Lawful(operation, ranked));
    ranked.filter(type -> operation == Operation.HASH).ifPresent(hashed::add);
  }

  /**
   * The phrase that declares the one {@linkplain External.Kind#STEADY number} that the laws leave
   * open.
   */
  String declaration() {
    return functions.isEmpty() ? "" : "external " + gap + " : unit -> int = \"unknown\"\n";
  }

  /** What stands for an abstract type. */
  String representationOf(TypeConstructor type) {
    String key = hashed.contains(type) ? "(int * int)" : "int";
    return keepsTiesApart && owners.containsKey(type) ? "(" + key + " * int)" : key;
  }

  /** OCaml for a function of the argument, if it is one that has laws. */
  Optional<String> definitionOf(Binder function) {
    return Optional.ofNullable(functions.get(function))
        .map(lawful -> "Stdlib.(" + code(lawful).replace("GAP", gap + " ()") + ")");
  }

  /** Two gaps are equal in every run, and may differ in a proof. */
  private String code(Lawful lawful) {
    boolean ranked = lawful.ranked().isPresent();
    String head = ranked && keepsTiesApart ? "fun (a, _) (b, _) -> " : "fun a b -> ";
    return switch (lawful.operation()) {
      case COMPARE ->
          head
              + (ranked ? "" : "if GAP <> GAP then GAP else ")
              + "let c = compare a b in if c < 0 then min (-1) (GAP) else if c > 0 then max 1 (GAP) else 0";
      case EQUAL -> head + (ranked ? "a = b" : "(compare a b = 0) = (GAP = GAP)");
      case HASH ->
          !ranked ? "fun _ -> GAP" : keepsTiesApart ? "fun ((_, h), _) -> h" : "fun (_, h) -> h";
    };
  }
}
