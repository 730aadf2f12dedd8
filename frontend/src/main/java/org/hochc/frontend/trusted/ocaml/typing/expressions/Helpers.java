package org.hochc.frontend.trusted.ocaml.typing.expressions;

import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;

/** The functions of the library that inference itself inserts calls of. */
public interface Helpers {
  /** A value of {@code Internal}, or of another module that programs cannot name, by its path. */
  Binder internal(String name, Span use);
}
