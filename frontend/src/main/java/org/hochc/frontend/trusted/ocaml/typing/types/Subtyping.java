package org.hochc.frontend.trusted.ocaml.typing.types;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;

/** Checks a coercion, {@code (value :> type)}: more tags, or what a private type abbreviates. */
public final class Subtyping {
  private final Unifier unifier;
  private final Span span;
  private final Set<List<TypeConstructor>> assumed = new HashSet<>();

  private Subtyping(Unifier unifier, Span span) {
    this.unifier = unifier;
    this.span = span;
  }

  public static void require(MlType source, MlType target, Unifier unifier, Span span) {
    if (!new Subtyping(unifier, span).holds(source, target)) {
      throw Faults.type(
          span,
          "The type "
              + unifier.describe(source, span)
              + " is not a subtype of "
              + unifier.describe(target, span)
              + ".");
    }
  }

  private boolean holds(MlType source, MlType target) {
    MlType small = source.expanded();
    MlType large = target.expanded();
    if (small instanceof MlType.Applied first && large instanceof MlType.Applied second) {
      if (first.constructor().equals(second.constructor())) {
        return IntStream.range(0, first.arguments().size())
            .allMatch(
                i ->
                    first.constructor().isCovariant(i)
                        ? holds(first.arguments().get(i), second.arguments().get(i))
                        : unifier.unifies(
                            first.arguments().get(i), second.arguments().get(i), span));
      }
      if (first.tags().isPresent()
          && !assumed.add(List.of(first.constructor(), second.constructor()))) {
        return true;
      }
    }
    if (small instanceof MlType.Applied first && first.constructor().coercion().isPresent()) {
      return holds(
          first.constructor().instance(first.constructor().coercion().get(), first.arguments()),
          large);
    }
    if (small instanceof MlType.Arrow first
        && large instanceof MlType.Arrow second
        && first.label().equals(second.label())) {
      return holds(second.parameter(), first.parameter()) && holds(first.result(), second.result());
    }
    if (small instanceof MlType.Tuple first
        && large instanceof MlType.Tuple second
        && first.parts().size() == second.parts().size()) {
      return IntStream.range(0, first.parts().size())
          .allMatch(i -> holds(first.parts().get(i), second.parts().get(i)));
    }
    return ofTags(small, large);
  }

  private boolean ofTags(MlType small, MlType large) {
    Optional<MlType.Tags> fewer = small.tags();
    Optional<MlType.Tags> more = large.tags();
    if (fewer.isPresent() && more.isPresent()) {
      return fewer.get().arguments().entrySet().stream()
          .allMatch(
              tag -> {
                Optional<MlType> own = tag.getValue();
                Optional<MlType> other =
                    more.get().arguments().getOrDefault(tag.getKey(), Optional.empty());
                return more.get().arguments().containsKey(tag.getKey())
                    && own.isPresent() == other.isPresent()
                    && (own.isEmpty() || holds(own.get(), other.get()));
              });
    }
    if (more.isPresent()) {
      return unifier.unifies(small, unifier.fresh(Row.atMost(more.get())), span);
    }
    return unifier.unifies(
        fewer.isPresent() ? unifier.fresh(Row.atLeast(fewer.get())) : small, large, span);
  }
}
