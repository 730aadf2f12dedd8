package org.hochc.frontend.trusted.ocaml.typing.scope;

import java.util.Optional;
import org.hochc.core.trusted.source.Span;

/**
 * A functor. Each application checks its body anew, so that no functor is left when inference ends.
 */
public non-sealed interface Functor extends MlModule {
  /** Whether it is applied to {@code ()}. */
  boolean isGenerative();

  /** For messages, and for code that applies it. */
  String parameterName();

  /** Where its parameter is written, unless that is in the library. */
  Optional<Span> place();

  /** An argument of which nothing is known but the parameter's signature. */
  MlModule anyArgument(Site site);

  /**
   * The result for an argument.
   *
   * @param named whether the argument is written as a path, so that OCaml gives all its results the
   *     same types
   */
  MlModule apply(MlModule argument, boolean named, Site site, Span span);
}
