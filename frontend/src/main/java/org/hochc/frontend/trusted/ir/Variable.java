package org.hochc.frontend.trusted.ir;

import org.jspecify.annotations.Nullable;

/** A variable. It equals only itself, and is bound in exactly one place. */
public final class Variable implements Operand {
  /**
   * Begins the name of a copy of a function of the library, where OCaml has one closure for all the
   * copies. Its own name follows.
   */
  public static final String LIBRARY = "Stdlib.";

  private final int index;
  private final String name;
  private final Type type;

  public Variable(int index, String name, Type type) {
    this.index = index;
    this.name = name;
    this.type = type;
  }

  /** A number that no other variable of the program has, below {@link Program#variableCount}. */
  public int index() {
    return index;
  }

  /** The name in the source, which may be an operator; empty for an intermediate value. */
  public String name() {
    return name;
  }

  @Override
  public Type type() {
    return type;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return index;
  }

  @Override
  public Kind kind() {
    return Kind.VARIABLE;
  }

  @Override
  public String toString() {
    return name + "/" + index;
  }
}
