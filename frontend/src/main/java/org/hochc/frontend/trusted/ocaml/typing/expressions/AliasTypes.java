package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.Row;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/**
 * The type of {@code x} in {@code p as x}, which is that of {@code p} built anew. So the {@code e}
 * of {@code Error _ as e} is a result of any type of success.
 */
record AliasTypes(Unifier unifier, Span span) {
  /** Whether a name can have another type than the value that its pattern matched. */
  static boolean widens(Binder binder) {
    return !binder.aliased().isEmpty()
        && binder.aliased().stream().noneMatch(TypedPattern.Any.class::isInstance);
  }

  /** The type for a value, of type {@code matched}, that matches one of some patterns. */
  MlType of(List<TypedPattern> alternatives, MlType matched) {
    MlType type = unifier.fresh();
    alternatives.forEach(pattern -> unifier.expect(of(pattern, matched), type, span));
    return type;
  }

  private MlType of(TypedPattern pattern, MlType matched) {
    return switch (pattern.kind()) {
      case ANY, LITERAL, RANGE, ARRAY_OF, LAZY -> matched;
      case BIND, OR -> of(pattern.parts(), matched);
      case TUPLE -> {
        List<MlType> types = unifier.fresh(pattern.parts().size());
        unifier.expect(new MlType.Tuple(types), matched, span);
        yield new MlType.Tuple(parts(pattern.parts(), types));
      }
      case CONSTRUCT -> {
        DataConstructor constructor = ((TypedPattern.Construct) pattern).constructor();
        yield rebuilt(constructor.owner(), constructor::argumentsIn, pattern.parts(), matched);
      }
      case RECORD_OF -> {
        TypeConstructor record = ((TypedPattern.RecordOf) pattern).type();
        yield rebuilt(
            record,
            type -> record.fields().stream().map(field -> field.typeIn(type)).toList(),
            record.fields().stream()
                .map(
                    field ->
                        field.mutable()
                            ? new TypedPattern.Any()
                            : pattern.parts().get(field.index()))
                .toList(),
            matched);
      }
      case TAG -> tag((TypedPattern.Tag) pattern, matched);
    };
  }

  private List<MlType> parts(List<TypedPattern> patterns, List<MlType> types) {
    return IntStream.range(0, types.size())
        .mapToObj(i -> of(patterns.get(i), types.get(i)))
        .toList();
  }

  private MlType rebuilt(
      TypeConstructor owner,
      Function<MlType.Applied, List<MlType>> partsIn,
      List<TypedPattern> patterns,
      MlType matched) {
    if (owner.isPrivate()) {
      return matched;
    }
    MlType.Applied old = unifier.fresh(owner);
    MlType.Applied built = unifier.fresh(owner);
    unifier.expect(old, matched, span);
    unifier.expect(
        new MlType.Tuple(parts(patterns, partsIn.apply(old))),
        new MlType.Tuple(partsIn.apply(built)),
        span);
    return built;
  }

  private MlType tag(TypedPattern.Tag tag, MlType matched) {
    Optional<MlType> old = tag.argument().map(argument -> unifier.fresh());
    unifier.expect(
        unifier.fresh(new Row(MlType.Tags.of(tag.name(), old), Set.of(), false)), matched, span);
    return unifier.fresh(
        Row.atLeast(MlType.Tags.of(tag.name(), old.map(type -> of(tag.parts(), type)))));
  }
}
