package org.hochc.frontend.trusted.ocaml.lower;

import java.util.ArrayList;
import java.util.List;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.IntegerKind;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.ir.Variant;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.DataConstructor;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;

/**
 * Lowers expressions within one frame. The work that comes first is added to a list of steps, in
 * the order of OCaml's bytecode, and the last piece of work is returned.
 */
record Lowering(Compilation compilation, Frame frame) {
  Expr lower(Typed typed, Steps steps) {
    return switch (typed.kind()) {
      case LITERAL -> ((Typed.Literal) typed).value();
      case USE -> new Calls(this).call(typed, List.of(), ((Typed.Use) typed).span(), steps);
      case FOREIGN ->
          throw new IllegalArgumentException("An external is lowered where it is used.");
      case APPLY -> new Calls(this).apply((Typed.Apply) typed, steps);
      case LAZY -> {
        Typed.Lazy lazy = (Typed.Lazy) typed;
        yield new Calls(this)
            .call(lazy.delay(), operands(lazy.parts(), steps), lazy.thunk().span(), steps);
      }
      case LET -> {
        Typed.Let let = (Typed.Let) typed;
        new Lets(this).define(let.group(), steps);
        yield lower(let.body(), steps);
      }
      case FUNCTION -> new Lets(this).lambda((Typed.Function) typed);
      case IF -> conditional((Typed.If) typed, steps);
      case SEQUENCE -> sequence(((Typed.Sequence) typed).steps(), steps);
      case ASSERT -> assertion((Typed.Assert) typed, steps);
      case MATCH -> Matching.lower(this, (Typed.Match) typed, steps);
      case WHILE -> whileLoop((Typed.While) typed, steps);
      case FOR -> forLoop((Typed.For) typed, steps);
      case TUPLE -> Data.tuple(new Data(this).components((Typed.Tuple) typed, steps));
      case CONSTRUCT -> new Data(this).construct((Typed.Construct) typed, steps);
      case TAG -> new Data(this).tag((Typed.Tag) typed, steps);
      case ELEMENTS -> new Data(this).elements((Typed.Elements) typed, steps);
      case RECORD_OF -> new Data(this).record((Typed.RecordOf) typed, steps);
      case GET_FIELD -> new Data(this).get((Typed.GetField) typed, steps);
      case SET_FIELD -> new Data(this).set((Typed.SetField) typed, steps);
      case RETYPED -> {
        Typed.Retyped retyped = (Typed.Retyped) typed;
        yield new Retyping(this)
            .convert(operand(retyped.value(), steps), type(retyped.type()), steps);
      }
      case NEW_EXCEPTION -> newException((Typed.NewException) typed, steps);
    };
  }

  private Expr sequence(List<Typed> all, Steps steps) {
    int last = all.size() - 1;
    for (Typed statement : all.subList(0, last)) {
      operand(statement, steps);
    }
    return lower(all.get(last), steps);
  }

  /** Takes the next stamp, which every value of the exception carries and every handler tests. */
  private Expr newException(Typed.NewException definition, Steps steps) {
    Span span = at(definition.span());
    Variable counter = compilation.stampCounter();
    Operand stamp = steps.operation(Primitive.CELL_GET, Type.INT, span, counter);
    frame.stamp(definition.exception(), stamp);
    return new Expr.Operation(
        Primitive.CELL_SET,
        List.of(counter, steps.operation(Primitive.ADD, Type.INT, span, stamp, Constant.of(1))),
        Type.UNIT,
        span);
  }

  /**
   * Code of any type for a place that no run comes to. It loops, so that there is nothing to prove
   * of it.
   */
  Expr unreachable(Type type, Steps steps) {
    Span span = compilation.place();
    Variable self = compilation.variable("", new Type.Arrow(Type.UNIT, type));
    steps.bindRecursive(
        List.of(
            new Binding.Member(
                self,
                lambda(
                    List.of(compilation.variable("", Type.UNIT)),
                    new Expr.Apply(self, List.of(Constant.UNIT), type, span),
                    span))));
    return new Expr.Apply(self, List.of(Constant.UNIT), type, span);
  }

  /** A scope inside this one. */
  Lowering nested() {
    return new Lowering(compilation, frame.with(List.of(), List.of()));
  }

  Operand operand(Typed typed, Steps steps) {
    return steps.name("", lower(typed, steps));
  }

  /** Evaluates from right to left. */
  List<Operand> operands(List<Typed> all, Steps steps) {
    Operand[] operands = new Operand[all.size()];
    for (int i = operands.length - 1; i >= 0; i--) {
      operands[i] = operand(all.get(i), steps);
    }
    return List.of(operands);
  }

  Expr block(Typed typed) {
    Steps steps = steps();
    return steps.block(lower(typed, steps));
  }

  Steps steps() {
    return new Steps(compilation);
  }

  Type type(MlType type) {
    return compilation.grounding().of(type, frame, compilation.place());
  }

  /** The place of some code in the core language. */
  Span at(Span span) {
    Span place = frame.at(span);
    compilation.reach(place);
    return place;
  }

  Variable variable(Binder binder) {
    return compilation.variable(binder.name(), type(binder.type()));
  }

  Variant.Constructor constructor(DataConstructor constructor, Type type) {
    return compilation
        .grounding()
        .constructor(constructor, (Variant) type, frame, compilation.place());
  }

  /** Raises {@code Assert_failure} or {@code Match_failure}. */
  Expr fail(Expr.Cause cause, Type type, Span span, Steps steps) {
    DataConstructor exception =
        cause == Expr.Cause.MATCH ? Builtins.MATCH_FAILURE : Builtins.ASSERT_FAILURE;
    Variable raised =
        steps.bind(
            "",
            new Expr.Construct(
                constructor(exception, compilation.grounding().exceptions()), List.of()));
    return new Expr.Raise(raised, cause, type, at(span));
  }

  static Expr.Lambda lambda(List<Variable> parameters, Expr body, Span span) {
    List<Type> types = new ArrayList<>();
    for (Variable parameter : parameters) {
      types.add(parameter.type());
    }
    return new Expr.Lambda(List.copyOf(parameters), body, Type.function(types, body.type()), span);
  }

  /** The library's checks of constant arguments, such as a divisor, are decided here. */
  private Expr conditional(Typed.If test, Steps steps) {
    Operand condition = operand(test.condition(), steps);
    if (frame.isExpansion() && condition instanceof Constant.Bool known) {
      return lower(known.value() ? test.then() : test.otherwise(), steps);
    }
    Expr then = block(test.then());
    return new Expr.If(condition, then, block(test.otherwise()), then.type());
  }

  private Expr assertion(Typed.Assert assertion, Steps steps) {
    Operand condition = operand(assertion.condition(), steps);
    if (condition instanceof Constant.Bool known && !known.value()) {
      return fail(Expr.Cause.ASSERTION, type(assertion.type()), assertion.span(), steps);
    }
    return require(condition, Expr.Cause.ASSERTION, assertion.span());
  }

  Expr require(Operand condition, Expr.Cause cause, Span span) {
    Steps failing = steps();
    return new Expr.If(
        condition, Constant.UNIT, failing.block(fail(cause, Type.UNIT, span, failing)), Type.UNIT);
  }

  private Expr whileLoop(Typed.While loop, Steps steps) {
    Span span = at(loop.span());
    Variable self = compilation.variable("while", new Type.Arrow(Type.UNIT, Type.UNIT));
    Expr again = new Expr.Apply(self, List.of(Constant.UNIT), Type.UNIT, span);
    Steps head = steps();
    Operand condition = operand(loop.condition(), head);
    Steps round = steps();
    operand(loop.body(), round);
    Expr body = head.block(new Expr.If(condition, round.block(again), Constant.UNIT, Type.UNIT));
    steps.bindRecursive(
        List.of(
            new Binding.Member(
                self, lambda(List.of(compilation.variable("", Type.UNIT)), body, span))));
    return new Expr.Apply(self, List.of(Constant.UNIT), Type.UNIT, span);
  }

  private Expr forLoop(Typed.For loop, Steps steps) {
    Operand first = operand(loop.first(), steps);
    Operand last = operand(loop.last(), steps);
    Span span = at(loop.span());
    Variable self = compilation.variable("for", new Type.Arrow(Type.INT, Type.UNIT));
    Variable index = variable(loop.index());
    frame.bind(loop.index(), index);
    Steps head = steps();
    Operand within =
        head.operation(
            loop.upwards() ? Primitive.LESS_EQUAL : Primitive.GREATER_EQUAL,
            Type.BOOL,
            span,
            index,
            last);
    Steps round = steps();
    operand(loop.body(), round);
    // Where integers wrap, the index after the greatest would be within the range again.
    boolean wraps = compilation.integers() == IntegerKind.OCAML;
    Steps onwards = wraps ? steps() : round;
    Operand next =
        onwards.operation(
            loop.upwards() ? Primitive.ADD : Primitive.SUBTRACT,
            Type.INT,
            span,
            index,
            Constant.of(1));
    Expr again = onwards.block(new Expr.Apply(self, List.of(next), Type.UNIT, span));
    if (wraps) {
      Operand more = round.operation(Primitive.NOT_EQUAL, Type.BOOL, span, index, last);
      again = round.block(new Expr.If(more, again, Constant.UNIT, Type.UNIT));
    }
    Expr body = head.block(new Expr.If(within, again, Constant.UNIT, Type.UNIT));
    steps.bindRecursive(List.of(new Binding.Member(self, lambda(List.of(index), body, span))));
    return new Expr.Apply(self, List.of(first), Type.UNIT, span);
  }
}
