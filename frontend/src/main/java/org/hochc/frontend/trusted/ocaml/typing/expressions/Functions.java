package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.syntax.Faults;
import org.hochc.frontend.trusted.ocaml.syntax.Pattern;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.tree.TypedPattern;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.TypeVariable;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/** Infers the types of functions, and of {@code lazy}, which makes one. */
final class Functions {
  private final ExpressionChecker checker;
  private final Context context;
  private final Environment environment;
  private final Unifier unifier;

  Functions(ExpressionChecker checker) {
    this.checker = checker;
    this.context = checker.context();
    this.environment = context.environment();
    this.unifier = context.unifier();
  }

  Typed.Function function(Expression.Fun fun, MlType expected) {
    Environment.Mark mark = environment.mark();
    List<Typed.Parameter> parameters = new ArrayList<>();
    MlType rest = expected;
    for (Expression.Parameter parameter : fun.parameters()) {
      Span span = parameters.isEmpty() ? fun.span() : parameter.span().to(fun.body().span());
      MlType.Arrow arrow = arrow(parameter.label(), rest, span);
      MlType matched =
          parameter.defaultValue().isPresent()
              ? arrow.parameter().parts().get(0)
              : arrow.parameter();
      Optional<Typed> defaultValue =
          parameter.defaultValue().map(value -> checker.check(value, matched));
      PatternChecker patterns = new PatternChecker(context, "");
      TypedPattern pattern = patterns.check(parameter.pattern(), matched);
      TagBounds.settle(List.of(pattern), unifier, span);
      parameters.add(
          new Typed.Parameter(
              pattern,
              arrow.parameter(),
              defaultValue,
              defaultValue.isPresent() || isPlain(parameter.pattern(), pattern),
              span));
      environment.bind(patterns.binders());
      rest = arrow.result();
    }
    Typed body = checker.check(fun.body(), rest);
    environment.restore(mark);
    return Typed.Function.of(parameters, body, fun.span());
  }

  /**
   * OCaml's rule: variables, {@code _}, sole constants and tuples of them, but no variable with a
   * type.
   */
  private static boolean isPlain(Pattern written, TypedPattern checked) {
    return switch (written.kind()) {
      case ANY, NAMED -> true;
      case LITERAL -> checked instanceof TypedPattern.Any;
      case CONSTRUCT ->
          checked instanceof TypedPattern.Construct construct
              && construct.arguments().isEmpty()
              && construct.constructor().owner().constructors().size() == 1;
      case TUPLE ->
          IntStream.range(0, written.parts().size())
              .allMatch(i -> isPlain(written.parts().get(i), checked.parts().get(i)));
      case OPEN -> isPlain(written.parts().get(0), checked);
      case ANNOTATED ->
          !(written.parts().get(0) instanceof Pattern.Named)
              && isPlain(written.parts().get(0), checked);
      case BOXED,
          RANGE,
          LIST_OF,
          ARRAY_OF,
          RECORD_OF,
          OR,
          ALIAS,
          RAISED,
          TAG,
          TAGS_OF,
          LAZY,
          REFUSED ->
          false;
    };
  }

  private MlType.Arrow arrow(Label label, MlType expected, Span span) {
    MlType.Arrow arrow =
        new MlType.Arrow(
            label,
            label.isOptional() ? unifier.fresh(Builtins.OPTION) : unifier.fresh(),
            unifier.fresh());
    unifier.require(
        arrow,
        expected,
        span,
        "This expression is a function, of type %s, but an expression was expected of type %s.");
    return arrow;
  }

  Typed cases(Expression.Cases cases, MlType expected) {
    Span span = cases.span();
    Expression.Arm first = cases.arms().get(0);
    if (cases.arms().size() == 1 && first.guard().isEmpty()) {
      return function(of(first.pattern(), first.body(), span), expected);
    }
    MlType.Arrow arrow = arrow(Label.NONE, expected, span);
    Binder subject = Binder.anonymous(arrow.parameter(), span);
    Typed body =
        new Typed.Match(
            subject.use(),
            new Matches(checker).arms(cases.arms(), arrow.parameter(), arrow.result()),
            List.of(),
            arrow.result(),
            span);
    return new Typed.Function(List.of(Typed.Parameter.of(subject)), body, span);
  }

  private static Expression.Fun of(Pattern parameter, Expression body, Span span) {
    return new Expression.Fun(
        List.of(new Expression.Parameter(Label.NONE, parameter, Optional.empty(), span)),
        body,
        span);
  }

  /** A locally abstract type is a variable about which its scope must find out nothing. */
  Typed newType(Expression.NewType fun, MlType expected) {
    Environment.Mark mark = environment.mark();
    MlType variable = unifier.fresh();
    MlType type = unifier.fresh();
    Typed body =
        new ExpressionChecker(context.naming(fun.name(), variable)).check(fun.body(), type);
    environment.restore(mark);
    if (!(variable.resolved() instanceof TypeVariable)) {
      throw Faults.type(
          fun.span(),
          "The type "
              + fun.name()
              + " is abstract here, but is used as "
              + unifier.describe(variable, fun.span())
              + ".");
    }
    unifier.expect(type, expected, fun.span());
    return body;
  }

  Typed delayed(Expression.Lazy lazy, MlType expected) {
    Span span = lazy.span();
    MlType thunk = unifier.fresh();
    MlType result = unifier.fresh();
    Typed.Use delay =
        checker.use(
            context.library().internal("delay", span),
            new MlType.Arrow(Label.NONE, thunk, result),
            span);
    unifier.expect(result, expected, span);
    Binder unit = Binder.anonymous(Builtins.UNIT.of(), span);
    return new Typed.Lazy(
        delay,
        new Typed.Function(
            List.of(Typed.Parameter.of(unit)),
            checker.check(lazy.body(), thunk.parts().get(1)),
            span));
  }
}
