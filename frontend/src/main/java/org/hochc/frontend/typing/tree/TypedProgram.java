package org.hochc.frontend.typing.tree;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Label;

/**
 * A whole program after inference, with its modules flattened.
 *
 * @param values the user's top-level names, in order
 * @param externals the declared externals, each with its contract if it has one
 */
public record TypedProgram(
    List<Group> groups,
    List<Binder> values,
    Map<Binder, Optional<TypedRefinement>> externals,
    Optional<Callee> entry,
    List<Specification> specifications) {
  /** A top-level value to be called, and OCaml for it that can follow the program. */
  public record Callee(Typed.Use use, List<Label> labels, String text) {}

  /** The claim, made at {@code span}, that a top-level value has a type. */
  public record Specification(Callee subject, TypedRefinement type, Span span) {}
}
