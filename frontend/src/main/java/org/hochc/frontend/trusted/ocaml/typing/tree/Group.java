package org.hochc.frontend.trusted.ocaml.typing.tree;

import java.util.List;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;

/**
 * One definition, or several that mention each other, in the order in which they are evaluated. The
 * definitions of a {@code let ... and} that is not recursive are groups of their own.
 *
 * @param quantified the type variables that were generalised
 */
public record Group(
    boolean recursive, List<Member> members, List<Binder> binders, List<TypeVariable> quantified) {
  /**
   * {@code pattern = value}, which fails at {@code failure} if the pattern does not match.
   *
   * @param asMatch whether OCaml compiles it as a {@code match} with one arm
   */
  public record Member(TypedPattern pattern, Typed value, Span failure, boolean asMatch) {
    public Member(TypedPattern pattern, Typed value, Span failure) {
      this(pattern, value, failure, false);
    }
  }

  public static Group of(Binder binder, Typed value) {
    return new Group(
        false,
        List.of(new Member(TypedPattern.of(binder), value, binder.span())),
        List.of(binder),
        binder.quantified());
  }

  /** Evaluates a value, and drops it. */
  public static Group statement(Typed value, Span span) {
    return new Group(
        false, List.of(new Member(new TypedPattern.Any(), value, span)), List.of(), List.of());
  }

  /** The value of the only definition. */
  public Typed value() {
    return members.get(0).value();
  }
}
