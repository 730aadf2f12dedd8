package org.hochc.frontend.typing;

import java.util.List;
import org.hochc.core.source.Span;

/** A refinement type after inference. */
public sealed interface TypedRefinement {
  /** The values of a type of which a predicate holds; predicates call the value by its binders. */
  record Value(MlType type, List<Binder> binders, Typed predicate, Span span)
      implements TypedRefinement {}

  /** A tuple. */
  record Tuple(List<TypedRefinement> components) implements TypedRefinement {}

  /** A function. */
  record Arrow(TypedRefinement parameter, TypedRefinement result) implements TypedRefinement {}
}
