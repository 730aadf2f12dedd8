package org.hochc.frontend.trusted.ocaml.typing.tree;

import java.util.List;
import java.util.function.Function;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeConstructor;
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

  /** The values of some names, as one value. */
  public static Typed values(List<Binder> names) {
    return Group.<Typed>packed(
        names, Binder::use, new Typed.Literal(Constant.UNIT), uses -> new Typed.Tuple(uses, false));
  }

  /** The pattern that gives such a value back to the names. */
  public static TypedPattern pattern(List<Binder> names) {
    return packed(names, TypedPattern::of, new TypedPattern.Any(), TypedPattern.Tuple::new);
  }

  /** Something of each name, as one thing. */
  public static <T> T packed(
      List<Binder> names, Function<Binder, T> one, T none, Function<List<T>, T> several) {
    List<T> all = names.stream().map(one).toList();
    return all.isEmpty() ? none : all.size() == 1 ? all.get(0) : several.apply(all);
  }

  /** Whether it only defines names that need no code until they are used. */
  public boolean isOnDemand() {
    return !binders.isEmpty() && binders.stream().allMatch(Binder::isOnDemand);
  }

  /** Whether no run can tell when, or how often, it is evaluated. */
  public boolean isEffortless() {
    return members.stream()
        .allMatch(member -> !member.pattern().doesWork() && isEffortless(member.value()));
  }

  /** A lazy value that takes no work to force is the same whether there is one or several. */
  private static boolean isEffortless(Typed value) {
    return switch (value.kind()) {
      case FUNCTION, USE, LITERAL -> true;
      case TUPLE, CONSTRUCT, TAG, RETYPED, SEQUENCE ->
          value.parts().stream().allMatch(Group::isEffortless);
      case ELEMENTS ->
          ((Typed.Elements) value).type().constructor().equals(Builtins.LIST)
              ? value.parts().stream().allMatch(Group::isEffortless)
              : value.parts().isEmpty();
      case LET ->
          ((Typed.Let) value).group().isEffortless() && isEffortless(((Typed.Let) value).body());
      case RECORD_OF ->
          ((Typed.RecordOf) value)
                  .type().constructor().fields().stream().noneMatch(TypeConstructor.Field::mutable)
              && value.parts().stream().allMatch(Group::isEffortless);
      case APPLY ->
          ((Typed.Apply) value).function() instanceof Typed.Use use
              && use.binder().isStandard("Lazy.from_val")
              && value.parts().stream().allMatch(Group::isEffortless);
      case LAZY -> isEffortless(((Typed.Lazy) value).thunk().body());
      case FOREIGN, IF, GET_FIELD, SET_FIELD, MATCH, WHILE, FOR, ASSERT, NEW_EXCEPTION -> false;
    };
  }
}
