package org.hochc.frontend.trusted.run.caller;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.harness.Call;
import org.hochc.frontend.trusted.ir.Conditions;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.run.caller.Destructuring.Part;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.DrawLayout;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.Machine;
import org.hochc.frontend.trusted.run.machine.Raised;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.predicate.Valuation;

/**
 * Makes the calls that come before the one under test. The value of a draw is their number, and it
 * has a child for each, whose value says what is called.
 */
final class EarlierCalls {
  private static final int MOST_CALLS = 2000;
  private static final int MOST_OTHER_CALLS = 4;
  private static final int MOST_NESTED_MAKERS = 3;

  /** An export, or a function that an earlier call gave out. */
  private record Callee(
      Supplier<Value> value,
      Function<List<String>, String> text,
      Refined type,
      Conditions conditions,
      int arity,
      Span span) {}

  private final Testbed testbed;
  private final Machine machine;
  private final Inputs inputs;
  private final Offers offers;
  private final Checks checks;
  private final FreshNames names;
  private final Holdings holdings;
  private final FreeChoices choices;
  private final List<Call> history;

  EarlierCalls(
      Testbed testbed,
      Machine machine,
      Inputs inputs,
      Offers offers,
      Checks checks,
      FreshNames names,
      FreeChoices choices,
      List<Call> history) {
    this.testbed = testbed;
    this.machine = machine;
    this.inputs = inputs;
    this.offers = offers;
    this.checks = checks;
    this.names = names;
    this.holdings = inputs.holdings();
    this.choices = choices;
    this.history = history;
  }

  /** An export that is itself an abstract value is held from the start. */
  void start() {
    hold(history);
  }

  private void hold(List<Call> calls) {
    for (Call call : calls) {
      if (isAbstract(call.outer())) {
        holdings.add(
            new Part(machine.valueOf(call.entry().variable()), call.outer(), call.entry()::text));
      }
    }
  }

  /** The caller can name these, pass them, and write them in the functions that it passes. */
  void holdCellsOfTopLevel() {
    testbed.program().exported().exports().stream()
        .filter(
            export -> export.role() == Interface.Role.OWN && DrawLayout.isShareable(export.outer()))
        .forEach(
            export ->
                holdings.add(
                    new Part(
                        machine.valueOf(export.entry().variable()),
                        export.outer(),
                        export.entry()::text)));
  }

  void anyCalls(Draw draw, Transcript script) {
    if (!history.isEmpty()) {
      int count = inputs.choose(draw, Picker.Role.CALLS, MOST_CALLS);
      for (int i = 0; i < count; i++) {
        anyCall(history, draw.child(i), script);
      }
    }
  }

  /** A few calls of any exports, also of those that the history leaves out. */
  void otherCalls(List<Call> others, Draw draw, Transcript script) {
    int count = others.isEmpty() ? 0 : inputs.pick(draw, Picker.Role.OTHER_CALLS, MOST_OTHER_CALLS);
    if (count > 0) {
      hold(others);
      List<Call> all = Stream.concat(others.stream(), history.stream()).toList();
      for (int i = 0; i < count; i++) {
        anyCall(all, draw.child(i), script);
      }
    }
  }

  private boolean isAbstract(Type type) {
    return testbed.program().exported().isAbstract(type);
  }

  /**
   * Calls exports that give out the abstract values which a call takes and the caller still lacks.
   * In a large module, calls at random seldom do.
   */
  void provideFor(Call call, Draw draw, Transcript script) {
    provideFor(call, draw, script, MOST_NESTED_MAKERS);
  }

  private void provideFor(Call call, Draw draw, Transcript script, int depth) {
    List<Type> parameters = Type.parametersOf(call.outer());
    for (int i = 0; i < parameters.size() && depth > 0; i++) {
      Type wanted = parameters.get(i);
      List<Call> makers =
          isAvailable(wanted)
              ? List.of()
              : history.stream()
                  .filter(
                      maker ->
                          !Type.parametersOf(maker.outer()).contains(wanted)
                              && TypeContents.holds(
                                  Type.resultOf(maker.outer(), maker.arity()), wanted::equals))
                  .toList();
      if (!makers.isEmpty()) {
        Call maker =
            makers.get(inputs.choose(draw.child(i), Picker.Role.CALLEE, makers.size() - 1));
        provideFor(maker, draw.child(i).child(0), script, depth - 1);
        anyCall(List.of(maker), draw.child(i).child(1), script);
      }
    }
  }

  private boolean isAvailable(Type type) {
    Interface outside = testbed.program().exported();
    return !isAbstract(type)
        || LibraryValue.of(type, outside).isPresent()
        || !holdings.ofType(type::equals).isEmpty();
  }

  /** If the chosen callee needs a value that nothing has given out yet, the next is taken. */
  private void anyCall(List<Call> calls, Draw draw, Transcript script) {
    List<Call> exports = calls.stream().filter(call -> !isAbstract(call.outer())).toList();
    List<Callee> closures = closures(calls.get(0).span());
    int count = exports.size() + closures.size();
    int first = inputs.choose(draw, Picker.Role.CALLEE, Math.max(0, count - 1));
    for (int tried = 0; tried < count; tried++) {
      int i = (first + tried) % count;
      Type type =
          i < exports.size()
              ? exports.get(i).outer()
              : closures.get(i - exports.size()).type().type();
      if (Type.parametersOf(type).stream().allMatch(this::isAvailable)) {
        call(
            i < exports.size() ? callee(exports.get(i)) : closures.get(i - exports.size()),
            draw,
            script);
        return;
      }
    }
  }

  private Callee callee(Call call) {
    return new Callee(
        () -> machine.valueOf(call.entry().variable()),
        call.entry()::call,
        call.seen(),
        call.stages().size() == 1 ? call.conditions() : Conditions.NONE,
        call.arity(),
        call.span());
  }

  private List<Callee> closures(Span place) {
    List<Callee> callees = new ArrayList<>();
    for (Part part : holdings.ofType(Type.Arrow.class::isInstance)) {
      callees.add(
          new Callee(
              () -> {
                part.name();
                return part.value;
              },
              arguments -> part.name() + " " + String.join(" ", arguments),
              Refined.plain(part.type),
              Conditions.NONE,
              Type.parametersOf(part.type).size(),
              place));
    }
    return callees;
  }

  private void call(Callee callee, Draw draw, Transcript script) {
    Arguments arguments = offers.giveAll(callee.type(), callee.arity(), Valuation.EMPTY, draw);
    Conditioned conditioned = checks.admitted(callee.conditions(), arguments);
    Supplier<String> text =
        () ->
            conditioned.before().isEmpty()
                ? callee.text().apply(conditioned.texts())
                : "(" + conditioned.before() + callee.text().apply(conditioned.texts()) + ")";
    AtomicReference<Supplier<String>> statement =
        new AtomicReference<>(() -> "let _ = " + text.get() + " in ");
    script.add(() -> Objects.requireNonNull(statement.get()).get());
    Optional<Value> result = attempt(callee, arguments.values());
    if (result.isEmpty()) {
      statement.set(() -> "(try let _ = " + text.get() + " in () with _ -> ()); ");
      return;
    }
    Destructuring parts =
        new Destructuring(
            result.get(),
            callee.type().after(callee.arity()).type(),
            type -> isAbstract(type) || type instanceof Type.Arrow || DrawLayout.isShareable(type),
            names::of);
    parts.all().forEach(holdings::add);
    statement.set(() -> "let " + parts.pattern() + " = " + text.get() + " in ");
  }

  /**
   * The result, unless the call raises. If it breaks a contract, that is another call's fault and
   * the run shows nothing; but a specification must hold of the calls inside this one too.
   */
  private Optional<Value> attempt(Callee callee, List<Value> arguments) {
    Value function = callee.value().get();
    boolean intact = true;
    Optional<Value> result;
    try {
      result =
          Optional.of(
              arguments.isEmpty() ? function : machine.apply(function, arguments, callee.span()));
    } catch (Raised raised) {
      if (choices.brokenMonitor().isPresent() && !testbed.task().ofExport()) {
        throw raised;
      }
      intact = raised.origin().cause() != Expr.Cause.CONTRACT;
      result = Optional.empty();
    }
    if (checks.forgetBreach() || !intact) {
      throw new Halt(Halt.Reason.NO_INPUT, "an earlier call that breaks a contract");
    }
    return result;
  }
}
