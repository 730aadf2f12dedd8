package org.hochc.frontend.typing.types;

import java.util.ArrayList;
import java.util.List;
import org.hochc.frontend.ir.Label;

/** A type during inference. Look at one only through {@link #resolved} or {@link #expanded}. */
public sealed interface MlType permits TypeVariable, MlType.Arrow, MlType.Tuple, MlType.Applied {
  /** A function type. The parameter of an optional one is an option. */
  record Arrow(Label label, MlType parameter, MlType result) implements MlType {}

  /** A tuple type. */
  record Tuple(List<MlType> components) implements MlType {}

  /** A type constructor with its arguments. */
  record Applied(TypeConstructor constructor, List<MlType> arguments) implements MlType {}

  /** This type, or what it is known to be if it is a variable. */
  default MlType resolved() {
    return this;
  }

  /** This type, with the abbreviations at its head replaced, unless a signature hides them. */
  default MlType expanded() {
    MlType type = resolved();
    while (type instanceof Applied applied
        && !applied.constructor().isHidden()
        && applied.constructor().abbreviation().isPresent()) {
      type =
          applied
              .constructor()
              .instance(applied.constructor().abbreviation().get(), applied.arguments())
              .resolved();
    }
    return type;
  }

  /** The types directly inside this one. */
  default List<MlType> parts() {
    MlType type = resolved();
    if (type instanceof Arrow arrow) {
      return List.of(arrow.parameter(), arrow.result());
    }
    if (type instanceof Tuple tuple) {
      return tuple.components();
    }
    return type instanceof Applied applied ? applied.arguments() : List.of();
  }

  /** The labels of all the arguments that a value of this type takes. */
  default List<Label> labels() {
    List<Label> labels = new ArrayList<>();
    for (MlType rest = expanded(); rest instanceof Arrow arrow; rest = arrow.result().expanded()) {
      labels.add(arrow.label());
    }
    return labels;
  }

  /** A copy with some variables replaced. */
  default MlType substitute(List<TypeVariable> variables, List<MlType> replacements) {
    MlType type = resolved();
    if (variables.isEmpty()) {
      return type;
    }
    if (type instanceof TypeVariable variable) {
      int index = variables.indexOf(variable);
      return index < 0 ? type : replacements.get(index);
    }
    List<MlType> parts = new ArrayList<>();
    for (MlType part : type.parts()) {
      parts.add(part.substitute(variables, replacements));
    }
    if (type instanceof Arrow arrow) {
      return new Arrow(arrow.label(), parts.get(0), parts.get(1));
    }
    return type instanceof Applied applied
        ? new Applied(applied.constructor(), parts)
        : new Tuple(parts);
  }
}
