package org.hochc.frontend.trusted.ocaml.typing.scope;

import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;

/** A module during inference: a structure or a functor. */
public sealed interface MlModule permits Namespace, Functor {
  /** This module, which is written at a place where it has to be a structure. */
  default Namespace asStructure(Span span) {
    if (this instanceof Namespace structure) {
      return structure;
    }
    throw Faults.type(span, "This module is a functor, but a structure was expected.");
  }

  /** This module, which is written at a place where it has to be a functor. */
  default Functor asFunctor(Span span) {
    if (this instanceof Functor functor) {
      return functor;
    }
    throw Faults.type(span, "This module is not a functor, so it cannot be applied.");
  }

  /**
   * The module of which this one shows a part with the same types, as a functor's parameter does;
   * else itself.
   */
  default MlModule original() {
    return this;
  }
}
