package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.typing.scope.Environment;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.Subtyping;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/**
 * Infers the types of expressions. As in OCaml, the expected type is passed inwards, so that it
 * tells constructors and fields apart, and an error is reported at the smallest expression.
 */
public final class ExpressionChecker {
  private static final Typed UNIT = new Typed.Literal(Constant.UNIT);

  private final Context context;
  private final Environment environment;
  private final Unifier unifier;

  public ExpressionChecker(Context context) {
    this.context = context;
    this.environment = context.environment();
    this.unifier = context.unifier();
  }

  public Context context() {
    return context;
  }

  Typed check(Expression expression, MlType expected) {
    Span span = expression.span();
    return switch (expression.kind()) {
      case IDENTIFIER -> identifier((Expression.Identifier) expression, expected);
      case LITERAL ->
          Formats.literal(context, expression, expected)
              .orElseGet(() -> literal((Expression.Literal) expression, expected));
      case BOXED -> new DataChecker(this).boxed((Expression.Boxed) expression, expected);
      case APPLY -> new Applications(this).check((Expression.Apply) expression, expected);
      case LET -> let((Expression.Let) expression, expected);
      case LOCAL -> local((Expression.Local) expression, expected);
      case IF -> conditional((Expression.If) expression, expected);
      case SEQUENCE -> sequence(((Expression.Sequence) expression).steps(), expected);
      case ASSERT -> assertion((Expression.Assert) expression, expected);
      case WHILE -> whileLoop((Expression.While) expression, expected);
      case FOR -> forLoop((Expression.For) expression, expected);
      case ANNOTATED -> annotated((Expression.Annotated) expression, expected);
      case COERCED -> coerced((Expression.Coerced) expression, expected);
      case FUN -> new Functions(this).function((Expression.Fun) expression, expected);
      case CASES -> new Functions(this).cases((Expression.Cases) expression, expected);
      case NEW_TYPE -> new Functions(this).newType((Expression.NewType) expression, expected);
      case LAZY -> new Functions(this).delayed((Expression.Lazy) expression, expected);
      case MATCH -> new Matches(this).match((Expression.Match) expression, expected);
      case TRY -> new Matches(this).attempt((Expression.Try) expression, expected);
      case TUPLE -> new DataChecker(this).tuple((Expression.Tuple) expression, expected);
      case CONSTRUCT ->
          new DataChecker(this).construct((Expression.Construct) expression, expected);
      case TAG -> new DataChecker(this).tag((Expression.Tag) expression, expected);
      case LIST_OF -> new DataChecker(this).list((Expression.ListOf) expression, expected);
      case ARRAY_OF ->
          new DataChecker(this)
              .elements(
                  ((Expression.ArrayOf) expression).elements(), Builtins.ARRAY, expected, span);
      case RECORD_OF -> new DataChecker(this).record((Expression.RecordOf) expression, expected);
      case GET_FIELD -> new DataChecker(this).get((Expression.GetField) expression, expected);
      case SET_FIELD -> new DataChecker(this).set((Expression.SetField) expression, expected);
      case REFUSED -> throw ((Expression.Refused) expression).phrase().refusal();
    };
  }

  private Typed literal(Expression.Literal literal, MlType expected) {
    unifier.expect(Builtins.typeOf(literal.value()), expected, literal.span());
    return new Typed.Literal(literal.value());
  }

  private Typed identifier(Expression.Identifier identifier, MlType expected) {
    Span span = identifier.span();
    Binder binder = environment.value(identifier.name());
    if (!AliasTypes.widens(binder)) {
      return use(binder, expected, span);
    }
    MlType matched = unifier.fresh();
    Typed whole = use(binder, matched, span);
    MlType type = new AliasTypes(unifier, span).of(binder.aliased(), matched);
    unifier.expect(type, expected, span);
    return new Typed.Retyped(whole, type);
  }

  private Typed annotated(Expression.Annotated annotated, MlType expected) {
    MlType type = context.annotations().read(annotated.type());
    Typed inner = new Applications(this).argument(annotated.expression(), type);
    unifier.expect(type, expected, annotated.span());
    return inner;
  }

  private Typed coerced(Expression.Coerced coerced, MlType expected) {
    MlType source = unifier.fresh();
    Typed inner = check(coerced.expression(), source);
    MlType target = context.annotations().read(coerced.type());
    Subtyping.require(source, target, unifier, coerced.span());
    unifier.expect(target, expected, coerced.span());
    return new Typed.Retyped(inner, target);
  }

  /**
   * OCaml treats a tuple that is matched, a function inside a function, and {@code &&} in ways of
   * their own only where nothing stands between. A sequence of one step keeps those rules from
   * them.
   */
  private Typed local(Expression.Local local, MlType expected) {
    Environment.Mark mark = environment.mark();
    List<Group> groups = context.locals().defineLocally(local.item(), environment, context.site());
    Typed body = check(local.body(), expected);
    boolean special =
        body instanceof Typed.Tuple
            || body instanceof Typed.Function
            || (body instanceof Typed.Use use && !use.binder().symbol().isEmpty());
    return within(mark, Typed.let(groups, special ? new Typed.Sequence(List.of(body)) : body));
  }

  private Typed whileLoop(Expression.While loop, MlType expected) {
    unifier.expect(Builtins.UNIT.of(), expected, loop.span());
    return new Typed.While(
        check(loop.condition(), Builtins.BOOL.of()), statement(loop.body()), loop.span());
  }

  Typed.Use use(Name name, MlType expected, Span span) {
    return use(environment.value(name), expected, span);
  }

  Typed.Use use(Binder binder, MlType expected, Span span) {
    List<MlType> instance = unifier.instanceOf(binder.quantified());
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
    return within(mark, Typed.let(groups, check(let.body(), expected)));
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
}
