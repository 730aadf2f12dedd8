package org.hochc.frontend.encode.value;

import org.hochc.core.logic.Term;

/** How a {@link Place} keeps the content of its cells or arrays. A cell has the one index 0. */
public interface Storage {
  /** The layout of the content as a whole. */
  Layout layout();

  /** Whether the content is of many cells or arrays, so that a new one adds to it. */
  boolean accumulates();

  /** The content once an array has been made that has one element at every index. */
  Symbolic make(Path path, Symbolic content, Symbolic element);

  /** An element. The real one must be among those that the path then allows. */
  Symbolic read(Path path, Symbolic content, Term index, Target target);

  /** The content after a write. */
  Symbolic write(Path path, Symbolic content, Term index, Symbolic element);
}
