package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/** Infers the types of applications, and matches their arguments to parameters by label. */
final class Applications {
  private final ExpressionChecker checker;
  private final Unifier unifier;

  Applications(ExpressionChecker checker) {
    this.checker = checker;
    this.unifier = checker.context().unifier();
  }

  /** A parameter, with the argument that was written for it, or else whether it defaults. */
  private record Slot(
      MlType.Arrow arrow, Optional<Expression.Argument> argument, boolean defaults) {
    boolean isOmitted() {
      return argument.isEmpty() && !defaults;
    }
  }

  /**
   * OCaml types {@code f @@ x}, and {@code x |> f} unless {@code f} needs a hint, as {@code f x}.
   */
  Typed check(Expression.Apply apply, MlType expected) {
    List<Expression.Argument> arguments = new ArrayList<>(apply.arguments());
    CodeWriter.Code function = callee(apply.function());
    String symbol =
        function.tree() instanceof Typed.Use use
                && arguments.size() == 2
                && arguments.stream().allMatch(argument -> argument.label().isPositional())
            ? use.binder().symbol()
            : "";
    if (symbol.equals("apply") || (symbol.equals("pipe") && isInferred(arguments.get(1).value()))) {
      Expression stage = arguments.remove(symbol.equals("pipe") ? 1 : 0).value();
      Span place = symbol.equals("pipe") ? stage.span() : apply.span();
      return applied(callee(stage), stage.span(), arguments, expected, apply.span(), place);
    }
    return applied(
        Shortcuts.of(checker.context(), function.tree(), arguments).orElse(function),
        apply.function().span(),
        arguments,
        expected,
        apply.span(),
        apply.span());
  }

  private CodeWriter.Code callee(Expression function) {
    MlType type = unifier.fresh();
    return new CodeWriter.Code(
        function instanceof Expression.Identifier name
            ? checker.use(name.name(), type, name.span())
            : checker.check(function, type),
        type);
  }

  /** A failure of the call is at {@code place}, which in a pipeline is its own stage. */
  private Typed applied(
      CodeWriter.Code function,
      Span written,
      List<Expression.Argument> arguments,
      MlType expected,
      Span span,
      Span place) {
    MlType type = function.type();
    List<Slot> slots = slots(type, arguments, written);
    MlType result = slots.isEmpty() ? type : slots.get(slots.size() - 1).arrow().result();
    List<Optional<Typed>> values = new ArrayList<>();
    for (Slot slot : slots) {
      values.add(slot.isOmitted() ? Optional.empty() : Optional.of(value(slot, span)));
    }
    for (int i = slots.size() - 1; i >= 0; i--) {
      MlType.Arrow arrow = slots.get(i).arrow();
      if (slots.get(i).isOmitted()) {
        result = new MlType.Arrow(arrow.label(), arrow.parameter(), result);
      }
    }
    unifier.expect(result, expected, span);
    return call(function.tree(), slots, values, place);
  }

  /** Takes parameters, by OCaml 4's rules, until no argument is left. */
  private List<Slot> slots(MlType function, List<Expression.Argument> arguments, Span span) {
    boolean ignoresLabels = isTotalWithoutLabels(function, arguments);
    List<Slot> slots = new ArrayList<>();
    MlType rest = function;
    while (!arguments.isEmpty()) {
      MlType.Arrow arrow = nextArrow(rest, arguments.get(0), function, span);
      Label label = arrow.label();
      int index = indexOf(ignoresLabels && !label.isOptional() ? "" : label.name(), arguments);
      slots.add(
          index >= 0
              ? new Slot(arrow, Optional.of(arguments.remove(index)), false)
              : new Slot(
                  arrow, Optional.empty(), label.isOptional() && indexOf("", arguments) >= 0));
      rest = arrow.result();
    }
    return slots;
  }

  private static boolean isTotalWithoutLabels(
      MlType function, List<Expression.Argument> arguments) {
    for (Expression.Argument argument : arguments) {
      if (!argument.label().isPositional()) {
        return false;
      }
    }
    int required = 0;
    MlType rest = function.expanded();
    while (rest instanceof MlType.Arrow arrow) {
      required += arrow.label().isOptional() ? 0 : 1;
      rest = arrow.result().expanded();
    }
    return required == arguments.size() && !(rest instanceof TypeVariable);
  }

  private static int indexOf(String label, List<Expression.Argument> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).label().name().equals(label)) {
        return i;
      }
    }
    return -1;
  }

  private MlType.Arrow nextArrow(
      MlType rest, Expression.Argument next, MlType function, Span span) {
    MlType head = rest.expanded();
    if (head instanceof MlType.Arrow arrow) {
      return arrow;
    }
    if (head instanceof TypeVariable) {
      MlType.Arrow arrow =
          new MlType.Arrow(
              next.label(),
              next.label().isOptional() ? unifier.fresh(Builtins.OPTION) : unifier.fresh(),
              unifier.fresh());
      unifier.expect(head, arrow, span);
      return arrow;
    }
    String type = unifier.describe(function, span);
    if (function.labels().isEmpty()) {
      throw Faults.type(
          span,
          "This expression has type " + type + ". It is not a function, so it cannot be applied.");
    }
    throw next.label().isPositional()
        ? Faults.type(
            span,
            "This function has type "
                + type
                + ". It is applied to too many arguments; is a `;` missing?")
        : Faults.type(
            next.value().span(),
            "The function has type "
                + type
                + ", so it takes no further argument labelled "
                + next.label().name()
                + ".");
  }

  private Typed value(Slot slot, Span span) {
    MlType type = slot.arrow().parameter();
    if (slot.argument().isEmpty()) {
      return new Typed.Construct(Builtins.NONE, List.of(), type, span);
    }
    Expression.Argument given = slot.argument().get();
    if (!slot.arrow().label().isOptional() || given.label().isOptional()) {
      return argument(given.value(), type);
    }
    return new Typed.Construct(
        Builtins.SOME,
        List.of(argument(given.value(), type.expanded().parts().get(0))),
        type,
        span);
  }

  /** OCaml's list of the expressions whose own type is looked at before the expected one. */
  private static boolean isInferred(Expression argument) {
    return switch (argument.kind()) {
      case IDENTIFIER, APPLY, GET_FIELD, ANNOTATED, COERCED -> true;
      case SEQUENCE -> {
        List<Expression> steps = ((Expression.Sequence) argument).steps();
        yield isInferred(steps.get(steps.size() - 1));
      }
      case LOCAL -> {
        Expression.Local local = (Expression.Local) argument;
        yield local.item() instanceof Item.Open && isInferred(local.body());
      }
      case IF -> {
        Expression.If test = (Expression.If) argument;
        yield isInferred(test.then())
            && test.otherwise().filter(Applications::isInferred).isPresent();
      }
      case LITERAL,
          BOXED,
          CONSTRUCT,
          TUPLE,
          LIST_OF,
          ARRAY_OF,
          RECORD_OF,
          SET_FIELD,
          LET,
          FUN,
          CASES,
          MATCH,
          TRY,
          WHILE,
          FOR,
          ASSERT,
          TAG,
          LAZY,
          NEW_TYPE,
          REFUSED ->
          false;
    };
  }

  /** Checks an argument. A function loses its optional parameters where a plain one is expected. */
  Typed argument(Expression argument, MlType expected) {
    if (!isInferred(argument)
        || !(expected.expanded() instanceof MlType.Arrow wanted)
        || !wanted.label().isPositional()) {
      return checker.check(argument, expected);
    }
    Span span = argument.span();
    MlType type = unifier.fresh();
    Typed function = checker.check(argument, type);
    List<Typed> arguments = new ArrayList<>();
    MlType rest = type;
    while (rest.expanded() instanceof MlType.Arrow arrow && arrow.label().isOptional()) {
      arguments.add(new Typed.Construct(Builtins.NONE, List.of(), arrow.parameter(), span));
      rest = arrow.result();
    }
    unifier.expect(rest, expected, span);
    if (arguments.isEmpty()) {
      return function;
    }
    Binder named = Binder.anonymous(type, span);
    Binder parameter = Binder.anonymous(wanted.parameter(), span);
    arguments.add(parameter.use());
    return new Typed.Let(
        Group.of(named, function),
        new Typed.Function(
            List.of(Typed.Parameter.of(parameter)),
            new Typed.Apply(named.use(), arguments, span),
            span));
  }

  /**
   * An application that skips a parameter is a function of it. OCaml first applies the function to
   * the arguments before the gap, unless all are optional, then evaluates those after it in order.
   */
  private Typed call(Typed function, List<Slot> slots, List<Optional<Typed>> values, Span span) {
    List<Typed> before = new ArrayList<>();
    boolean allOptional = true;
    while (before.size() < slots.size() && values.get(before.size()).isPresent()) {
      allOptional &= slots.get(before.size()).arrow().label().isOptional();
      before.add(values.get(before.size()).get());
    }
    int gap = before.size();
    if (gap == slots.size()) {
      return before.isEmpty() ? function : new Typed.Apply(function, before, span);
    }
    List<Group> first = new ArrayList<>();
    Typed callee =
        evaluated(allOptional ? function : new Typed.Apply(function, before, span), first, span);
    Binder parameter = Binder.anonymous(slots.get(gap).arrow().parameter(), span);
    List<Optional<Typed>> later = new ArrayList<>(values);
    later.set(gap, Optional.of(parameter.use()));
    for (int i = gap + 1; i < later.size(); i++) {
      later.set(i, later.get(i).map(value -> evaluated(value, first, span)));
    }
    int from = allOptional ? 0 : gap;
    Typed result =
        Typed.Function.of(
            List.of(Typed.Parameter.of(parameter)),
            call(
                callee, slots.subList(from, slots.size()), later.subList(from, later.size()), span),
            span);
    return Typed.let(first, result);
  }

  /** A name for a value that is computed now. Lowering takes the name's type from the value. */
  private Typed evaluated(Typed value, List<Group> definitions, Span span) {
    if (value instanceof Typed.Use || value instanceof Typed.Literal) {
      return value;
    }
    Binder name = Binder.anonymous(unifier.fresh(), span);
    definitions.add(Group.of(name, value));
    return name.use();
  }
}
