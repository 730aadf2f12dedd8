package org.hochc.frontend.trusted.ocaml.typing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hochc.frontend.trusted.ir.StandIn;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedProgram;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;

/**
 * Decides whether a top-level value can be an entry or an export: hochc must be able to make every
 * argument of its type.
 */
public final class Callees {
  private static final String CHECKING = "Checking a function that takes ";

  private final boolean fromExports;
  private final Set<TypeConstructor> seen = new HashSet<>();
  private final Set<TypeVariable> rows = new HashSet<>();

  private Callees(boolean fromExports) {
    this.fromExports = fromExports;
  }

  /** A callee, whose arguments must all be values that code after the program can write. */
  static TypedProgram.Callee of(Typed.Use use, MlType type, String text) {
    Optional<String> argument = new Callees(false).unwritableArgument(type);
    if (argument.isPresent()) {
      throw new Gap(use.span(), CHECKING + argument.get());
    }
    return new TypedProgram.Callee(use, type.labels(), text);
  }

  /** Why an export cannot be called, even with the abstract values that the others make. */
  public static Optional<String> obstacleTo(MlType type) {
    return new Callees(true)
        .unwritableArgument(type)
        .map(argument -> CHECKING + argument + " is not supported.");
  }

  /** Whether a type is hidden, and not one of the library's of which any value can be written. */
  public static boolean isAbstract(TypeConstructor type) {
    return type.isHidden()
        && !type.isTransparent()
        && Stream.of(StandIn.values())
            .noneMatch(
                known ->
                    known != StandIn.OTHER
                        && type.isStandard()
                        && firstNameIn(type).endsWith(known.marker()));
  }

  private static String firstNameIn(TypeConstructor type) {
    return Stream.concat(
            type.fields().stream().map(TypeConstructor.Field::name),
            type.constructors().stream().map(DataConstructor::name))
        .findFirst()
        .orElse("");
  }

  private Optional<String> unwritableArgument(MlType type) {
    return type.expanded() instanceof MlType.Arrow arrow
        ? (fromExports ? unwritableSides(arrow.parameter()) : unwritable(arrow.parameter()))
            .or(() -> unwritableArgument(arrow.result()))
        : Optional.empty();
  }

  /** An argument of an export may itself have labels, but the functions inside it may not. */
  private Optional<String> unwritableSides(MlType type) {
    return type.expanded() instanceof MlType.Arrow arrow
        ? unwritable(arrow.parameter()).or(() -> unwritableSides(arrow.result()))
        : unwritable(type);
  }

  private Optional<String> unwritable(MlType type) {
    if (type.resolved() instanceof MlType.Arrow arrow && !arrow.label().isPositional()) {
      return Optional.of("a function with labelled parameters");
    }
    List<MlType> parts = new ArrayList<>(type.parts());
    if (type.resolved() instanceof TypeVariable variable && rows.add(variable)) {
      variable.row().ifPresent(row -> parts.add(row.known()));
    }
    if (type.resolved() instanceof MlType.Applied applied && seen.add(applied.constructor())) {
      TypeConstructor named = applied.constructor();
      if (named.equals(Builtins.EXN)) {
        return Optional.of("an exception");
      }
      if (isAbstract(named)) {
        return fromExports
            ? Optional.empty()
            : Optional.of("a value of the abstract type " + named.qualifiedName());
      }
      named.abbreviation().ifPresent(parts::add);
      named.tags().ifPresent(parts::add);
      named.fields().forEach(field -> parts.add(field.type()));
      named.constructors().forEach(constructor -> parts.addAll(constructor.arguments()));
    }
    return parts.stream().flatMap(part -> unwritable(part).stream()).findFirst();
  }
}
