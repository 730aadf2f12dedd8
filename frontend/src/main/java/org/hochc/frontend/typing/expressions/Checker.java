package org.hochc.frontend.typing.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.core.source.BadInput;
import org.hochc.core.source.Diagnostic;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.ir.Label;
import org.hochc.frontend.syntax.Expression;
import org.hochc.frontend.syntax.Faults;
import org.hochc.frontend.syntax.Name;
import org.hochc.frontend.syntax.Pattern;
import org.hochc.frontend.typing.scope.Environment;
import org.hochc.frontend.typing.tree.Binder;
import org.hochc.frontend.typing.tree.Group;
import org.hochc.frontend.typing.tree.Typed;
import org.hochc.frontend.typing.types.Builtins;
import org.hochc.frontend.typing.types.MlType;
import org.hochc.frontend.typing.types.Unifier;

/**
 * Infers the types of expressions. As in OCaml, the expected type is passed inwards, so that it
 * tells constructors and fields apart, and an error is reported at the smallest expression.
 */
public final class Checker {
  private static final Typed UNIT = new Typed.Literal(Constant.UNIT);

  private final Context context;
  private final Environment environment;
  private final Unifier unifier;

  public Checker(Context context) {
    this.context = context;
    this.environment = context.environment();
    this.unifier = context.unifier();
  }

  public Context context() {
    return context;
  }

  public Typed check(Expression expression, MlType expected) {
    Span span = expression.span();
    if (expression instanceof Expression.Identifier identifier) {
      return Formats.refuseAsValue(use(identifier.name(), expected, span));
    }
    if (expression instanceof Expression.Literal literal) {
      unifier.expect(Builtins.typeOf(literal.value()), expected, span);
      return new Typed.Literal(literal.value());
    }
    if (expression instanceof Expression.Apply apply) {
      return new Applications(this).check(apply, expected);
    }
    if (expression instanceof Expression.Let let) {
      return let(let, expected);
    }
    if (expression instanceof Expression.If test) {
      return conditional(test, expected);
    }
    if (expression instanceof Expression.Fun fun) {
      return function(fun, expected);
    }
    if (expression instanceof Expression.Cases cases) {
      return cases(cases, expected);
    }
    if (expression instanceof Expression.Match match) {
      return match(match, expected);
    }
    if (expression instanceof Expression.Try attempt) {
      Typed body = check(attempt.body(), expected);
      return new Typed.Match(
          body, List.of(), arms(attempt.arms(), Builtins.EXN.of(), expected), expected, span);
    }
    if (expression instanceof Expression.Sequence sequence) {
      return sequence(sequence.steps(), expected);
    }
    if (expression instanceof Expression.Assert assertion) {
      return assertion(assertion, expected);
    }
    if (expression instanceof Expression.Annotated annotated) {
      MlType type = context.annotations().read(annotated.type());
      Typed inner = new Applications(this).argument(annotated.expression(), type);
      unifier.expect(type, expected, span);
      return inner;
    }
    if (expression instanceof Expression.Open open) {
      Environment.Mark mark = environment.mark();
      environment.open(environment.module(open.module()));
      return within(mark, check(open.body(), expected));
    }
    if (expression instanceof Expression.While loop) {
      unifier.expect(Builtins.UNIT.of(), expected, span);
      return new Typed.While(
          check(loop.condition(), Builtins.BOOL.of()), statement(loop.body()), span);
    }
    if (expression instanceof Expression.For loop) {
      return forLoop(loop, expected);
    }
    return new DataChecker(this).check(expression, expected);
  }

  public Typed.Use use(Name name, MlType expected, Span span) {
    Binder binder = environment.value(name);
    List<MlType> instance = unifier.fresh(binder.quantified().size());
    unifier.expect(
        unifier.instantiate(binder.type(), binder.quantified(), instance, span), expected, span);
    return new Typed.Use(binder, instance, span);
  }

  /** Ends the scope that began at a mark. */
  private <T> T within(Environment.Mark mark, T result) {
    environment.restore(mark);
    return result;
  }

  /** OCaml only warns of a statement whose type is not unit. */
  private Typed statement(Expression expression) {
    return check(expression, unifier.fresh());
  }

  private Typed sequence(List<Expression> steps, MlType expected) {
    List<Typed> checked = new ArrayList<>();
    for (Expression step : steps) {
      checked.add(checked.size() == steps.size() - 1 ? check(step, expected) : statement(step));
    }
    return new Typed.Sequence(checked);
  }

  private Typed let(Expression.Let let, MlType expected) {
    Environment.Mark mark = environment.mark();
    List<Group> groups = new Definitions(this, "").define(let.values(), Optional.of(let.span()));
    Typed result = check(let.body(), expected);
    for (int i = groups.size() - 1; i >= 0; i--) {
      result = new Typed.Let(groups.get(i), result);
    }
    return within(mark, result);
  }

  private Typed conditional(Expression.If test, MlType expected) {
    Typed condition = check(test.condition(), Builtins.BOOL.of());
    if (test.otherwise().isPresent()) {
      return new Typed.If(
          condition, check(test.then(), expected), check(test.otherwise().get(), expected));
    }
    MlType type = unifier.fresh();
    Typed then = check(test.then(), type);
    unifier.require(
        type,
        Builtins.UNIT.of(),
        test.then().span(),
        "This expression has type %s but an expression was expected of type %s, because its `if`"
            + " has no `else`.");
    unifier.expect(type, expected, test.span());
    return new Typed.If(condition, then, UNIT);
  }

  private Typed assertion(Expression.Assert assertion, MlType expected) {
    Typed condition = check(assertion.condition(), Builtins.BOOL.of());
    if (!(condition instanceof Typed.Literal literal
        && literal.value() instanceof Constant.Bool truth
        && !truth.value())) {
      unifier.expect(Builtins.UNIT.of(), expected, assertion.span());
    }
    return new Typed.Assert(condition, expected, assertion.span());
  }

  private Typed forLoop(Expression.For loop, MlType expected) {
    unifier.expect(Builtins.UNIT.of(), expected, loop.span());
    Typed first = check(loop.first(), Builtins.INT.of());
    Typed last = check(loop.last(), Builtins.INT.of());
    Binder index = new Binder("", loop.index(), Builtins.INT.of(), loop.span());
    Environment.Mark mark = environment.mark();
    environment.bind(List.of(index));
    return within(
        mark,
        new Typed.For(index, first, loop.upwards(), last, statement(loop.body()), loop.span()));
  }

  private Typed function(Expression.Fun fun, MlType expected) {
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
          parameter.defaultValue().isPresent()
              ? Optional.of(check(parameter.defaultValue().get(), matched))
              : Optional.empty();
      PatternChecker patterns = new PatternChecker(context, "");
      parameters.add(
          new Typed.Parameter(
              patterns.check(parameter.pattern(), matched), arrow.parameter(), defaultValue, span));
      environment.bind(patterns.binders());
      rest = arrow.result();
    }
    return within(mark, Typed.Function.of(parameters, check(fun.body(), rest), fun.span()));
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

  private Typed cases(Expression.Cases cases, MlType expected) {
    Span span = cases.span();
    Expression.Arm first = cases.arms().get(0);
    if (cases.arms().size() == 1 && first.guard().isEmpty()) {
      return function(
          new Expression.Fun(
              List.of(
                  new Expression.Parameter(Label.NONE, first.pattern(), Optional.empty(), span)),
              first.body(),
              span),
          expected);
    }
    MlType.Arrow arrow = arrow(Label.NONE, expected, span);
    Binder subject = Binder.anonymous(arrow.parameter(), span);
    Typed body =
        new Typed.Match(
            subject.use(),
            arms(cases.arms(), arrow.parameter(), arrow.result()),
            List.of(),
            arrow.result(),
            span);
    return new Typed.Function(List.of(Typed.Parameter.of(subject)), body, span);
  }

  private Typed match(Expression.Match match, MlType expected) {
    unifier.enter();
    MlType type = unifier.fresh();
    Typed subject = check(match.subject(), type);
    unifier.leave();
    boolean polymorphic = unifier.keepMonomorphic(type, match.subject().span());
    List<Expression.Arm> values = new ArrayList<>();
    List<Expression.Arm> exceptions = new ArrayList<>();
    for (Expression.Arm arm : match.arms()) {
      side(arm.pattern(), false)
          .ifPresent(pattern -> values.add(new Expression.Arm(pattern, arm.guard(), arm.body())));
      side(arm.pattern(), true)
          .ifPresent(
              pattern -> exceptions.add(new Expression.Arm(pattern, arm.guard(), arm.body())));
    }
    if (values.isEmpty()) {
      throw Faults.type(match.span(), "This `match` has no arm for a value.");
    }
    return new Typed.Match(
        exceptions.isEmpty() ? asSubject(subject) : subject,
        polymorphic
            ? armsAtOneType(values, type, expected, match.subject().span())
            : arms(values, type, expected),
        arms(exceptions, Builtins.EXN.of(), expected),
        expected,
        match.span());
  }

  /** OCaml lets the arms use the parts of a polymorphic subject at several types. We do not. */
  private List<Typed.Arm> armsAtOneType(
      List<Expression.Arm> arms, MlType subject, MlType expected, Span span) {
    try {
      return arms(arms, subject, expected);
    } catch (BadInput bad) {
      if (bad.diagnostic().kind() != Diagnostic.Kind.TYPE) {
        throw bad;
      }
      throw new BadInput(
          Diagnostic.Kind.NOT_SUPPORTED,
          bad.diagnostic().span(),
          "Using at several types the parts of the polymorphic value matched in line "
              + span.line()
              + " is not supported. "
              + bad.getMessage());
    }
  }

  /** OCaml evaluates a tuple that it matches at once from left to right. */
  public static Typed asSubject(Typed subject) {
    return subject instanceof Typed.Tuple tuple
        ? new Typed.Tuple(tuple.components(), true)
        : subject;
  }

  /** The alternatives of a pattern that are for exceptions, or those that are for values. */
  private static Optional<Pattern> side(Pattern pattern, boolean raised) {
    if (pattern instanceof Pattern.Or or) {
      Optional<Pattern> left = side(or.left(), raised);
      Optional<Pattern> right = side(or.right(), raised);
      return left.isEmpty()
          ? right
          : right.isEmpty()
              ? left
              : Optional.of(new Pattern.Or(left.get(), right.get(), or.span()));
    }
    if (pattern instanceof Pattern.Raised exception) {
      return raised ? Optional.of(exception.pattern()) : Optional.empty();
    }
    return raised ? Optional.empty() : Optional.of(pattern);
  }

  /** All the patterns come first, so that each body knows what they say about the subject. */
  private List<Typed.Arm> arms(List<Expression.Arm> arms, MlType subject, MlType expected) {
    List<Typed.Arm> checked = new ArrayList<>();
    for (Expression.Arm arm : arms) {
      PatternChecker patterns = new PatternChecker(context, "");
      checked.add(
          new Typed.Arm(
              patterns.check(arm.pattern(), subject), patterns.binders(), Optional.empty(), UNIT));
    }
    for (int i = 0; i < arms.size(); i++) {
      Typed.Arm head = checked.get(i);
      Environment.Mark mark = environment.mark();
      environment.bind(head.binders());
      Optional<Typed> guard =
          arms.get(i).guard().map(condition -> check(condition, Builtins.BOOL.of()));
      checked.set(
          i,
          within(
              mark,
              new Typed.Arm(
                  head.pattern(), head.binders(), guard, check(arms.get(i).body(), expected))));
    }
    return checked;
  }
}
