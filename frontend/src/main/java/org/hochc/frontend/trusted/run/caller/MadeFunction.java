package org.hochc.frontend.trusted.run.caller;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.DrawLayout;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.machine.Comparison;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.predicate.NamingPattern;
import org.hochc.frontend.trusted.run.predicate.Valuation;

/**
 * A function that the simulated caller passes to the program, and whose behaviour is chosen call by
 * call. The value of its draw says whether it may answer the same arguments differently, and there
 * is a child for each call.
 */
final class MadeFunction implements Value.Foreign {
  /** What it did on one call. There is no result if that broke the type of a parameter. */
  record Call(List<Value> arguments, Valuation scope, Transcript script, Value result) {}

  /** What the functions of one run act through, and are written by. */
  record Maker(
      Inputs inputs,
      Offers offers,
      Checks checks,
      Caller caller,
      FreshNames names,
      Comparison comparison,
      FunctionText.Context text) {}

  private static final int REMEMBERED_CALLS = 64;

  private final Maker maker;
  private final Valuation scope;
  private final Draw draw;
  private final List<NamingPattern> parameters = new ArrayList<>();
  private final Refined result;
  private final boolean pure;
  private final List<Destructuring.Part> visible;
  private final List<Call> calls = new ArrayList<>();

  MadeFunction(Maker maker, Refined.Arrow type, Valuation scope, Draw draw) {
    this.maker = maker;
    this.scope = scope;
    this.draw = draw;
    this.visible = maker.inputs().holdings().snapshot();
    Refined rest = type;
    for (; rest instanceof Refined.Arrow arrow; rest = arrow.result().exposed()) {
      String stem = arrow.parameter().type() instanceof Type.Arrow ? "k" : "x";
      parameters.add(NamingPattern.of(arrow.parameter(), () -> maker.names().like(stem)));
    }
    this.result = rest;
    boolean plain =
        DrawLayout.isPlain(rest.type())
            && parameters.stream().allMatch(p -> DrawLayout.isPlain(p.type().type()));
    this.pure = maker.inputs().choose(draw, Picker.Role.UNUSUAL, plain ? 1 : 0) == 0 && plain;
  }

  @Override
  public int arity() {
    return parameters.size();
  }

  @Override
  public Value call(List<Value> arguments) {
    Valuation inner = scope;
    for (int i = 0; i < arguments.size(); i++) {
      // These assertions are the same in every call, so the text has them once, at its head.
      inner =
          maker
              .checks()
              .check(
                  BrokenType.Role.ARGUMENT,
                  parameters.get(i),
                  arguments.get(i),
                  inner,
                  new Transcript());
    }
    Draw own = draw.child(calls.size());
    Optional<Value> earlier = pure ? earlierResult(arguments) : Optional.empty();
    Valuation known = inner;
    Value value =
        earlier.orElseGet(
            () ->
                maker
                    .inputs()
                    .holdings()
                    .within(
                        visible, () -> maker.offers().give(result, known, own.child(0)).value()));
    Call call = new Call(arguments, inner, new Transcript(), value);
    calls.add(call);
    return maker
        .inputs()
        .holdings()
        .within(
            visible,
            () -> {
              for (int i = 0; i < arguments.size(); i++) {
                maker
                    .caller()
                    .use(
                        parameters.get(i),
                        arguments.get(i),
                        known,
                        own.child(i + 1),
                        call.script());
              }
              maker.caller().meddle(own.child(arguments.size() + 1), call.script());
              return value;
            });
  }

  private Optional<Value> earlierResult(List<Value> arguments) {
    Value given = Value.Block.tuple(arguments);
    return calls.stream()
        .limit(REMEMBERED_CALLS)
        .filter(call -> maker.comparison().equal(Value.Block.tuple(call.arguments()), given))
        .findFirst()
        .map(Call::result);
  }

  /** A bracketed function of its type that does what it did. */
  String text() {
    return new FunctionText(maker.text(), scope, parameters, result, calls).text();
  }
}
