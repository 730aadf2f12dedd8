package org.hochc.frontend.trusted.run.caller;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.frontend.trusted.harness.Call;
import org.hochc.frontend.trusted.harness.Task;
import org.hochc.frontend.trusted.ir.Conditions;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.run.caller.Destructuring.Part;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.DrawLayout;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.machine.Machine;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.predicate.NamingPattern;
import org.hochc.frontend.trusted.run.predicate.Valuation;

/**
 * Plays the code that uses the program in one run: it makes the call under test, and uses the
 * functions and cells that it gets. What it does is also written down as OCaml.
 */
final class Caller {
  /** A function of the program, with its parameters and the sizes of its stages. */
  private record Callee(
      Value value,
      String name,
      List<Program.Parameter> parameters,
      List<Integer> stages,
      Conditions conditions) {
    static Callee of(Value value, String name, Refined type) {
      int arity = type.parameters().size();
      return new Callee(
          value,
          name,
          type.parameters().stream()
              .map(each -> new Program.Parameter(Label.NONE, "", each.type()))
              .toList(),
          List.of(arity),
          Conditions.NONE);
    }

    String call(List<String> arguments) {
      return name
          + IntStream.range(0, arguments.size())
              .mapToObj(i -> " " + parameters.get(i).pass(arguments.get(i)))
              .collect(Collectors.joining());
    }

    Callee next(Value closure, String closureName) {
      return new Callee(
          closure,
          closureName,
          parameters.subList(stages.get(0), parameters.size()),
          stages.subList(1, stages.size()),
          conditions);
    }
  }

  private static final int MAX_NESTING = 6;
  private static final int MOST_CALLS_OF_A_CLOSURE = 200;

  private final Machine machine;
  private final Inputs inputs;
  private final Holdings holdings;
  private final Offers offers;
  private final Checks checks;
  private final FreshNames names;
  private BiConsumer<Draw, Transcript> interlude = (draw, script) -> {};
  private Valuation arguments = Valuation.EMPTY;
  private int nesting;

  Caller(Machine machine, Inputs inputs, Offers offers, Checks checks, FreshNames names) {
    this.machine = machine;
    this.inputs = inputs;
    this.holdings = inputs.holdings();
    this.offers = offers;
    this.checks = checks;
    this.names = names;
  }

  /** What the variables of predicates stood for in the arguments of the call under test. */
  Valuation arguments() {
    return arguments;
  }

  /** Says how the caller makes other calls while one is under way. */
  void setInterlude(BiConsumer<Draw, Transcript> calls) {
    interlude = calls;
  }

  /** Calls a top-level value with all its arguments, and checks the result. */
  void test(Task.Scenario scenario, Draw draw, Transcript script) {
    Call call = scenario.call();
    checks.startOn(call.span());
    inputs.setSharing(true);
    Callee callee =
        new Callee(
            machine.valueOf(call.entry().variable()),
            call.entry().text(),
            call.entry().parameters(),
            call.conditions().isEmpty() ? call.stages() : List.of(call.type().parameters().size()),
            call.conditions());
    if (scenario.partial()
        || call.stages().size() > 1
        || (scenario.claimed()
            && TypeContents.holdsFunctions(call.type().after(callee.parameters().size()).type()))) {
      inputs.leaveOpen();
    }
    call(callee, call.seen(), Valuation.EMPTY, scenario.claimed(), draw, script);
  }

  /**
   * The draw has a child for each argument, then one for what is done with the result, and for a
   * closure, one for the other calls that come before it.
   */
  private void call(
      Callee callee, Refined type, Valuation outer, boolean claimed, Draw draw, Transcript script) {
    int arity = callee.stages().get(0);
    Arguments given = offers.giveAll(type, arity, outer, draw);
    inputs.setSharing(false);
    arguments = nesting == 0 ? given.scope() : arguments;
    Conditioned conditioned = checks.admitted(callee.conditions(), given);
    script.add(conditioned::before);
    Refined rest = type.after(arity);
    NamingPattern result =
        NamingPattern.of(rest, () -> names.like(rest instanceof Refined.Arrow ? "g" : "r"));
    Transcript after = new Transcript();
    script.bind(
        () -> after.isEmpty() ? "_" : result.text(), () -> callee.call(conditioned.texts()));
    script.add(after);
    Value value =
        arity == 0 ? callee.value() : machine.apply(callee.value(), given.values(), checks.claim());
    Draw own = draw.child(arity);
    if (rest instanceof Refined.Arrow) {
      int times = 1 + inputs.choose(own, Picker.Role.CALLS, MOST_CALLS_OF_A_CLOSURE);
      for (int i = 0; i < times; i++) {
        Callee next = callee.next(value, result.text());
        if (claimed) {
          interlude.accept(own.child(i).child(next.stages().get(0) + 1), after);
        }
        call(next, rest, given.scope(), claimed, own.child(i), after);
      }
    } else if (claimed) {
      Valuation scope = checks.check(BrokenType.Role.RESULT, result, value, given.scope(), after);
      checks.ensure(conditioned, result, value, after);
      use(result, value, scope, own, after);
    }
  }

  /** Calls the functions in a value that came from the program, and writes to its references. */
  void use(NamingPattern naming, Value value, Valuation scope, Draw draw, Transcript script) {
    List<Value> values = naming.match(value);
    for (int i = 0; i < values.size(); i++) {
      NamingPattern.Leaf leaf = naming.leaves().get(i);
      Draw own = draw.child(i);
      if (leaf.type() instanceof Refined.Arrow) {
        callBack(leaf::name, leaf.type(), values.get(i), scope, own, script);
      } else if (TypeContents.holdsFunctions(leaf.type().type())) {
        Destructuring parts =
            new Destructuring(
                values.get(i), leaf.type().type(), Type.Arrow.class::isInstance, names::of);
        script.add(
            () -> parts.isUsed() ? "let " + parts.pattern() + " = " + leaf.name() + " in " : "");
        for (int k = 0; k < parts.all().size(); k++) {
          Part part = parts.all().get(k);
          callBack(part::name, Refined.plain(part.type), part.value, scope, own.child(k), script);
        }
      } else if (leaf.type().type() instanceof Type.Cell cell
          && inputs.choose(own, Picker.Role.UNUSUAL, 1) == 1) {
        write(leaf.name(), (Value.Cell) values.get(i), cell, own.child(0), script);
      }
    }
  }

  /**
   * What a made-up function may do besides: write a reference that its caller has, or call exports.
   */
  void meddle(Draw draw, Transcript script) {
    List<Part> cells = new ArrayList<>(inputs.givenReferences());
    cells.addAll(
        holdings.ofType(
            type -> type instanceof Type.Cell cell && DrawLayout.isPlain(cell.content())));
    int choice =
        inputs.choose(draw, Picker.Role.UNUSUAL, nesting < MAX_NESTING ? cells.size() + 1 : 0);
    if (choice > cells.size()) {
      nested(() -> interlude.accept(draw.child(0), script));
    } else if (choice > 0) {
      Part cell = cells.get(choice - 1);
      write(cell.name(), (Value.Cell) cell.value, (Type.Cell) cell.type, draw.child(0), script);
    }
  }

  private void write(String name, Value.Cell cell, Type.Cell type, Draw draw, Transcript script) {
    Value content = inputs.value(type.content(), draw);
    script.add(() -> name + " := " + inputs.printer().argument(content, type.content()) + "; ");
    cell.set(content);
  }

  private void callBack(
      Supplier<String> name,
      Refined type,
      Value function,
      Valuation scope,
      Draw draw,
      Transcript script) {
    int times = inputs.choose(draw, Picker.Role.GROWTH, nesting < MAX_NESTING ? 3 : 0);
    nested(
        () -> {
          for (int i = 0; i < times; i++) {
            call(Callee.of(function, name.get(), type), type, scope, true, draw.child(i), script);
          }
        });
  }

  private void nested(Runnable action) {
    nesting++;
    try {
      action.run();
    } finally {
      nesting--;
    }
  }
}
