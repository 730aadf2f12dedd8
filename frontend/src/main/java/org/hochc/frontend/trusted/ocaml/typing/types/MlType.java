package org.hochc.frontend.trusted.ocaml.typing.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.hochc.frontend.trusted.ir.Label;

/** A type during inference. Look at one only through {@link #resolved} or {@link #expanded}. */
public sealed interface MlType
    permits TypeVariable, MlType.Arrow, MlType.Tuple, MlType.Applied, MlType.Tags {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    VARIABLE,
    ARROW,
    TUPLE,
    APPLIED,
    TAGS
  }

  Kind kind();

  /** A function type. The parameter of an optional one is an option. */
  record Arrow(Label label, MlType parameter, MlType result) implements MlType {
    @Override
    public Kind kind() {
      return Kind.ARROW;
    }
  }

  /** A tuple type. */
  record Tuple(List<MlType> components) implements MlType {
    @Override
    public Kind kind() {
      return Kind.TUPLE;
    }
  }

  /** A type constructor with its arguments. */
  record Applied(TypeConstructor constructor, List<MlType> arguments) implements MlType {
    @Override
    public Kind kind() {
      return Kind.APPLIED;
    }
  }

  /**
   * The polymorphic variants with exactly some tags, each with the type of its argument, if any.
   */
  record Tags(SortedMap<String, Optional<MlType>> arguments) implements MlType {
    @Override
    public Kind kind() {
      return Kind.TAGS;
    }

    /** The same tags, with other arguments. */
    @Override
    public Tags map(UnaryOperator<MlType> change) {
      SortedMap<String, Optional<MlType>> changed = new TreeMap<>(arguments);
      changed.replaceAll((name, argument) -> argument.map(change));
      return new Tags(changed);
    }

    public static Tags of(String name, Optional<MlType> argument) {
      return new Tags(new TreeMap<>(Map.of(name, argument)));
    }
  }

  /** This type, or what it is known to be if it is a variable. */
  default MlType resolved() {
    return this;
  }

  /** This type, with the abbreviations at its head replaced, unless a signature hides them. */
  default MlType expanded() {
    MlType type = resolved();
    while (type instanceof Applied applied && applied.constructor().isTransparent()) {
      type =
          applied
              .constructor()
              .instance(applied.constructor().abbreviation().orElseThrow(), applied.arguments())
              .resolved();
    }
    return type;
  }

  /** The tags of this type, if it is one of polymorphic variants and they are known exactly. */
  default Optional<Tags> tags() {
    MlType head = expanded();
    if (head instanceof Applied applied && !applied.constructor().isHidden()) {
      return applied
          .constructor()
          .tags()
          .map(tags -> (Tags) applied.constructor().instance(tags, applied.arguments()));
    }
    return head instanceof Tags tags ? Optional.of(tags) : Optional.empty();
  }

  /** The types directly inside this one. Those in a variable's {@link Row} are not among them. */
  default List<MlType> parts() {
    MlType type = resolved();
    return switch (type.kind()) {
      case VARIABLE -> List.of();
      case ARROW -> List.of(((Arrow) type).parameter(), ((Arrow) type).result());
      case TUPLE -> ((Tuple) type).components();
      case APPLIED -> ((Applied) type).arguments();
      case TAGS -> ((Tags) type).arguments().values().stream().flatMap(Optional::stream).toList();
    };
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
  default MlType substitute(List<? extends MlType> variables, List<? extends MlType> replacements) {
    MlType type = resolved();
    if (variables.isEmpty()) {
      return type;
    }
    int index = type instanceof TypeVariable ? variables.indexOf(type) : -1;
    return index < 0
        ? type.map(part -> part.substitute(variables, replacements))
        : replacements.get(index);
  }

  /** The same type, with other types directly inside it. */
  default MlType map(UnaryOperator<MlType> change) {
    MlType type = resolved();
    List<MlType> parts = new ArrayList<>();
    if (!(type instanceof Tags)) {
      for (MlType part : type.parts()) {
        parts.add(change.apply(part));
      }
    }
    return switch (type.kind()) {
      case VARIABLE -> type;
      case ARROW -> new Arrow(((Arrow) type).label(), parts.get(0), parts.get(1));
      case TUPLE -> new Tuple(parts);
      case APPLIED -> new Applied(((Applied) type).constructor(), parts);
      case TAGS -> ((Tags) type).map(change);
    };
  }
}
