package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Gap;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;

/** The rules for a {@code let rec} that defines something other than functions. */
final class RecursiveValues {
  /** What is done with the value of an expression. */
  private enum Need {
    STORED,
    INSPECTED
  }

  /** The names of the definition that have no value yet. */
  private final Set<Binder> pending = new HashSet<>();

  private final List<Binder> all;

  private RecursiveValues(List<Binder> all) {
    this.all = all;
  }

  /**
   * The members in the order in which OCaml's bytecode evaluates them: those that end by allocating
   * a block or a closure come after all the others.
   */
  static List<Group.Member> ordered(List<Group.Member> members) {
    List<Group.Member> working =
        members.stream()
            .filter(
                member ->
                    !(member.value() instanceof Typed.Function
                        || member.value() instanceof Typed.Lazy
                        || isConstant(member.value())))
            .toList();
    for (Group.Member member : working) {
      if (working.size() > 1 && isUnclear(member.value())) {
        throw new Gap(
            member.failure(),
            "A `let rec` of values whose order depends on how OCaml compiles this one");
      }
    }
    return members.stream()
        .sorted(Comparator.comparing(member -> allocates(member.value(), Set.of())))
        .toList();
  }

  private static boolean allocates(Typed value, Set<Binder> blocks) {
    return switch (value.kind()) {
      case FUNCTION, LAZY -> true;
      case LITERAL, FOREIGN, IF, GET_FIELD, SET_FIELD, MATCH, WHILE, FOR, ASSERT, NEW_EXCEPTION ->
          false;
      case USE -> blocks.contains(((Typed.Use) value).binder());
      case APPLY -> isReference(value);
      case TUPLE, CONSTRUCT, TAG, ELEMENTS, RECORD_OF -> !isConstant(value);
      case SEQUENCE, RETYPED -> allocates(value.parts().get(value.parts().size() - 1), blocks);
      case LET -> {
        Typed.Let let = (Typed.Let) value;
        Set<Binder> more = new HashSet<>(blocks);
        for (Group.Member member : let.group().members()) {
          if (member.pattern() instanceof TypedPattern.Bind bind
              && allocates(member.value(), blocks)) {
            more.add(bind.binder());
          }
        }
        yield allocates(let.body(), more);
      }
    };
  }

  /**
   * Whether the compiler may see an allocation at the end of a value where we do not, or the
   * reverse.
   */
  private static boolean isUnclear(Typed value) {
    return switch (value.kind()) {
      case MATCH, LAZY -> true;
      case LITERAL,
          FOREIGN,
          FUNCTION,
          IF,
          GET_FIELD,
          SET_FIELD,
          WHILE,
          FOR,
          ASSERT,
          NEW_EXCEPTION,
          TUPLE,
          CONSTRUCT,
          TAG,
          RECORD_OF ->
          false;
      case USE -> ((Typed.Use) value).binder().global().isPresent();
      case APPLY -> {
        Typed.Apply apply = (Typed.Apply) value;
        yield !isReference(value)
            && apply.function() instanceof Typed.Use use
            && use.binder().global().isPresent()
            && apply.arguments().size() == 1
            && allocates(apply.arguments().get(0), Set.of());
      }
      case ELEMENTS -> {
        MlType.Applied type = ((Typed.Elements) value).type();
        yield type.constructor().equals(Builtins.ARRAY)
            && !(type.arguments().get(0).expanded() instanceof MlType.Applied element
                && Builtins.TYPES.contains(element.constructor()));
      }
      case SEQUENCE, RETYPED -> isUnclear(value.parts().get(value.parts().size() - 1));
      case LET ->
          ((Typed.Let) value)
                  .group().members().stream()
                      .anyMatch(member -> !(member.pattern() instanceof TypedPattern.Bind))
              || isUnclear(((Typed.Let) value).body());
    };
  }

  private static boolean isReference(Typed value) {
    return value instanceof Typed.Apply apply
        && apply.function() instanceof Typed.Use use
        && use.binder().isStandard("ref");
  }

  /** Whether the compiler builds a value once and for all. */
  private static boolean isConstant(Typed value) {
    boolean immutable =
        switch (value.kind()) {
          case LITERAL, TUPLE, TAG -> true;
          case CONSTRUCT ->
              value.parts().isEmpty()
                  || !((Typed.Construct) value).constructor().owner().equals(Builtins.EXN);
          case ELEMENTS, RECORD_OF -> !Expansiveness.of(value);
          case USE,
              FOREIGN,
              LET,
              FUNCTION,
              APPLY,
              IF,
              SEQUENCE,
              GET_FIELD,
              SET_FIELD,
              MATCH,
              WHILE,
              FOR,
              ASSERT,
              LAZY,
              RETYPED,
              NEW_EXCEPTION ->
              false;
        };
    return immutable && value.parts().stream().allMatch(RecursiveValues::isConstant);
  }

  /**
   * Requires of members, in their order, that each uses the unfinished ones only inside a function
   * or {@code lazy}.
   */
  static void check(List<Group.Member> members, List<Binder> binders) {
    RecursiveValues values = new RecursiveValues(binders);
    List<Group.Member> others =
        members.stream().filter(member -> !(member.value() instanceof Typed.Function)).toList();
    others.forEach(member -> values.pending.add(((TypedPattern.Bind) member.pattern()).binder()));
    for (Group.Member member : others) {
      values.visit(member.value(), Need.STORED);
      values.pending.remove(((TypedPattern.Bind) member.pattern()).binder());
    }
  }

  private void visit(Typed value, Need need) {
    if (value instanceof Typed.Use use && all.contains(use.binder())) {
      if (need == Need.INSPECTED) {
        throw Faults.type(
            use.span(),
            "The value "
                + use.binder().name()
                + " is needed here before `let rec` has defined it.");
      }
      if (pending.contains(use.binder())) {
        throw new Gap(use.span(), "Cyclic data, made by `let rec`,");
      }
    }
    List<Typed> parts = value.parts();
    List<Typed> inspected =
        switch (value.kind()) {
          case LITERAL,
              USE,
              FOREIGN,
              NEW_EXCEPTION,
              FUNCTION,
              LAZY,
              LET,
              SEQUENCE,
              TUPLE,
              CONSTRUCT,
              TAG,
              ELEMENTS,
              RECORD_OF,
              RETYPED,
              MATCH ->
              List.of();
          case APPLY -> isReference(value) ? List.of() : parts;
          case IF -> parts.subList(0, 1);
          case GET_FIELD, SET_FIELD, WHILE, FOR, ASSERT -> parts;
        };
    boolean delays = value instanceof Typed.Function || value instanceof Typed.Lazy;
    if (!delays || need == Need.INSPECTED) {
      for (int i = 0; i < parts.size(); i++) {
        visit(parts.get(i), i < inspected.size() ? Need.INSPECTED : need);
      }
    }
  }
}
