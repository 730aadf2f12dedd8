package org.hochc.frontend.trusted.ocaml.project;

import java.util.Optional;
import org.hochc.core.trusted.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * A file of a program, with its interface if it has one, as a module of a component. It equals only
 * itself.
 */
public record Unit(
    String name, Component component, Source implementation, Optional<Source> signature) {
  /** Whether it is the whole of what its library shows. */
  boolean isFace() {
    return component.wrapper().filter(name::equals).isPresent();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
