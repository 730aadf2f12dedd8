package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.List;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;

/**
 * In {@code let (p, q) = (a, b)}, OCaml builds no tuple: it evaluates {@code b} and matches {@code
 * q} before it starts on {@code a}. It does so wherever the value ends in a tuple. That shows only
 * if matching can fail, or reads or forces something, so only such a definition is rewritten here.
 */
final class TupleLets {
  private final Group.Member member;
  private final List<Binder> binders;
  private boolean foundTuple;

  private TupleLets(Group.Member member) {
    this.member = member;
    this.binders = member.pattern().binders();
  }

  /** The same definition, with its pattern moved to where its value ends, if that matters. */
  static Group.Member inOrder(Group.Member member) {
    if (member.asMatch()
        || !(member.pattern() instanceof TypedPattern.Tuple)
        || !member.pattern().doesWork()) {
      return member;
    }
    TupleLets lets = new TupleLets(member);
    Typed value = lets.atEnds(member.value());
    return lets.foundTuple
        ? new Group.Member(Group.pattern(lets.binders), value, member.failure())
        : member;
  }

  private Typed atEnds(Typed value) {
    return switch (value.kind()) {
      case LET -> new Typed.Let(((Typed.Let) value).group(), atEnds(((Typed.Let) value).body()));
      case SEQUENCE -> {
        List<Typed> steps = new ArrayList<>(value.parts());
        steps.add(atEnds(steps.remove(steps.size() - 1)));
        yield new Typed.Sequence(steps);
      }
      case IF -> {
        Typed.If test = (Typed.If) value;
        yield new Typed.If(test.condition(), atEnds(test.then()), atEnds(test.otherwise()));
      }
      case MATCH -> {
        Typed.Match match = (Typed.Match) value;
        yield new Typed.Match(
            match.arms().isEmpty() ? atEnds(match.subject()) : match.subject(),
            atEnds(match.arms()),
            atEnds(match.handlers()),
            Group.packed(binders, Binder::type, Builtins.UNIT.of(), MlType.Tuple::new),
            match.span());
      }
      case TUPLE -> apart(value.parts());
      case APPLY -> isIdentity((Typed.Apply) value) ? atEnds(value.parts().get(0)) : whole(value);
      case LITERAL,
          USE,
          FOREIGN,
          FUNCTION,
          CONSTRUCT,
          ELEMENTS,
          RECORD_OF,
          GET_FIELD,
          SET_FIELD,
          WHILE,
          FOR,
          ASSERT,
          TAG,
          LAZY,
          RETYPED,
          NEW_EXCEPTION ->
          whole(value);
    };
  }

  /** The compiler drops a call of {@code Fun.id} before it looks for the tuple. */
  private static boolean isIdentity(Typed.Apply call) {
    return call.arguments().size() == 1
        && call.function() instanceof Typed.Use use
        && use.binder().isStandard("Fun.id");
  }

  private List<Typed.Arm> atEnds(List<Typed.Arm> arms) {
    return arms.stream()
        .map(arm -> new Typed.Arm(arm.pattern(), arm.binders(), arm.guard(), atEnds(arm.body())))
        .toList();
  }

  private Typed apart(List<Typed> components) {
    foundTuple = true;
    Typed result = Group.values(binders);
    for (int i = 0; i < components.size(); i++) {
      result = let(member.pattern().parts().get(i), components.get(i), result);
    }
    return result;
  }

  private Typed whole(Typed value) {
    return let(member.pattern(), value, Group.values(binders));
  }

  private Typed let(TypedPattern pattern, Typed value, Typed body) {
    return new Typed.Let(
        new Group(
            false,
            List.of(new Group.Member(pattern, value, member.failure())),
            pattern.binders(),
            List.of()),
        body);
  }
}
