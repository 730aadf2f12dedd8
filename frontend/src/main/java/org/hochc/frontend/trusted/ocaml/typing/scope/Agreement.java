package org.hochc.frontend.trusted.ocaml.typing.scope;

import java.util.List;
import java.util.stream.IntStream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/**
 * Checks that two definitions of a type have the same constructors or fields, as a signature or
 * {@code type u = t = ...} requires.
 */
public final class Agreement {
  private Agreement() {}

  /** Types that are equal to no other, for comparing definitions at all arguments at once. */
  public static List<MlType> anyArguments(TypeConstructor type) {
    return IntStream.range(0, type.arity())
        .<MlType>mapToObj(i -> new TypeConstructor("", "'p" + i, 0).of())
        .toList();
  }

  /**
   * Whether the constructors, fields or tags that a type has are those of the type it abbreviates.
   */
  public static boolean holds(TypeConstructor type, Unifier unifier, Span span) {
    if (!type.hasParts()) {
      return true;
    }
    MlType.Applied own = type.of(anyArguments(type));
    if (type.tags().isPresent()) {
      return own.tags()
          .filter(
              tags ->
                  unifier.unifies(type.instance(type.tags().get(), own.arguments()), tags, span))
          .isPresent();
    }
    if (!(own.expanded() instanceof MlType.Applied other)
        || other.constructor().fields().size() != type.fields().size()
        || other.constructor().constructors().size() != type.constructors().size()) {
      return false;
    }
    for (TypeConstructor.Field field : type.fields()) {
      TypeConstructor.Field theirs = other.constructor().fields().get(field.index());
      if (!field.name().equals(theirs.name())
          || field.mutable() != theirs.mutable()
          || !unifier.unifies(field.typeIn(own), theirs.typeIn(other), span)) {
        return false;
      }
    }
    for (DataConstructor constructor : type.constructors()) {
      DataConstructor theirs = other.constructor().constructors().get(constructor.index());
      if (!constructor.name().equals(theirs.name())
          || constructor.hasInlineRecord() != theirs.hasInlineRecord()
          || (constructor.hasInlineRecord()
              && !joinInlineRecords(constructor, theirs, unifier, span))
          || !unifier.unifies(
              new MlType.Tuple(constructor.argumentsIn(own)),
              new MlType.Tuple(theirs.argumentsIn(other)),
              span)) {
        return false;
      }
    }
    return true;
  }

  /** Makes a type another name for one that the same definition made earlier. */
  public static void identify(TypeConstructor type, TypeConstructor earlier) {
    type.abbreviate(earlier);
    for (DataConstructor constructor : type.constructors()) {
      if (constructor.hasInlineRecord()) {
        recordOf(constructor).abbreviate(recordOf(earlier.constructors().get(constructor.index())));
      }
    }
  }

  /** Makes the inline record of one constructor another name for that of another, if they agree. */
  public static boolean joinInlineRecords(
      DataConstructor constructor, DataConstructor other, Unifier unifier, Span span) {
    TypeConstructor record = recordOf(constructor);
    TypeConstructor theirs = recordOf(other);
    if (record.equals(theirs)) {
      return true;
    }
    if (record.arity() != theirs.arity()) {
      return false;
    }
    record.abbreviate(theirs);
    return holds(record, unifier, span);
  }

  private static TypeConstructor recordOf(DataConstructor constructor) {
    return ((MlType.Applied) constructor.arguments().get(0)).constructor();
  }
}
