package org.hochc.frontend.trusted.ocaml.typing.tree;

import java.util.List;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;

/** A refinement type after inference. */
public sealed interface TypedRefinement {
  /** The cases. A switch on them has no default, so it stops compiling when one is added. */
  enum Kind {
    VALUE,
    TUPLE,
    ARROW
  }

  Kind kind();

  /** The values of a type of which a predicate holds; predicates call the value by its binders. */
  record Value(MlType type, List<Binder> binders, Typed predicate, Span span)
      implements TypedRefinement {
    @Override
    public Kind kind() {
      return Kind.VALUE;
    }
  }

  /** A tuple. */
  record Tuple(List<TypedRefinement> components) implements TypedRefinement {
    @Override
    public Kind kind() {
      return Kind.TUPLE;
    }
  }

  /** A function. */
  record Arrow(TypedRefinement parameter, TypedRefinement result) implements TypedRefinement {
    @Override
    public Kind kind() {
      return Kind.ARROW;
    }
  }
}
