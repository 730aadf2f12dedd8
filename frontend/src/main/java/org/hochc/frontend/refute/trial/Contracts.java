package org.hochc.frontend.refute.trial;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Refined;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.refute.draw.Draw;
import org.hochc.frontend.refute.draw.DrawLayout;
import org.hochc.frontend.refute.draw.Picker;
import org.hochc.frontend.refute.predicate.Naming;
import org.hochc.frontend.refute.predicate.PredicateText;
import org.hochc.frontend.refute.predicate.Predicates;
import org.hochc.frontend.refute.predicate.Valuation;
import org.hochc.frontend.run.Comparison;
import org.hochc.frontend.run.Halt;
import org.hochc.frontend.run.Machine;
import org.hochc.frontend.run.PathCondition;
import org.hochc.frontend.run.Value;

/**
 * Plays the program's opponent in one run: gives it values that have the refinement types it
 * expects, and checks those that it gives back. What is done is also written down as OCaml.
 */
final class Contracts {
  /** A value, and the scope with its variables. */
  record Given(Value value, Valuation scope) {}

  /**
   * OCaml that comes before an expression, such as {@code assert (r > 0); }. It is written last.
   */
  interface Statement {
    String text();
  }

  private static final int MAX_NESTING = 6;

  private final Testbed testbed;
  private final Machine machine;
  private final Inputs inputs;
  private final Predicates predicates;
  private final Map<String, Integer> namesUsed = new HashMap<>();
  private Span claim;
  private int nesting;

  Contracts(Testbed testbed, Machine machine, Inputs inputs, PathCondition path) {
    this.testbed = testbed;
    this.machine = machine;
    this.inputs = inputs;
    this.predicates = new Predicates(machine.integers(), path);
    this.claim = new Span(testbed.program().source(), 0, 0);
  }

  Inputs inputs() {
    return inputs;
  }

  Comparison comparison() {
    return machine.comparison();
  }

  Program program() {
    return testbed.program();
  }

  String freshName(String stem) {
    int count = namesUsed.merge(stem, 1, Integer::sum);
    return count == 1 ? stem : stem + count;
  }

  /** Calls a top-level value with all its arguments, and checks the result. */
  void test(Testbed.Target target, Draw draw, List<Statement> script) {
    claim = target.span();
    inputs.setSharing(true);
    call(
        machine.valueOf(target.entry().variable()),
        target.entry()::call,
        target.type(),
        Valuation.EMPTY,
        draw,
        script);
  }

  /** The draw has a child for each argument, and then one for what is done with the result. */
  private void call(
      Value function,
      Function<List<String>, String> callText,
      Refined type,
      Valuation outer,
      Draw draw,
      List<Statement> script) {
    List<Value> arguments = new ArrayList<>();
    Valuation scope = outer;
    Refined rest = type.exposed();
    for (; rest instanceof Refined.Arrow arrow; rest = arrow.result().exposed()) {
      Given given = give(arrow.parameter(), scope, draw.child(arguments.size()));
      arguments.add(given.value());
      scope = given.scope();
    }
    inputs.setSharing(false);
    Naming result = Naming.of(rest, () -> freshName("r"));
    List<Statement> after = new ArrayList<>();
    List<Type> types = Type.parametersOf(type.type());
    script.add(
        () -> {
          String call =
              callText.apply(
                  IntStream.range(0, types.size())
                      .mapToObj(i -> inputs.printer().argument(arguments.get(i), types.get(i)))
                      .toList());
          return "let "
              + (after.isEmpty() ? "_" : result.text())
              + " = "
              + call
              + " in "
              + text(after);
        });
    Value value = arguments.isEmpty() ? function : machine.apply(function, arguments, claim);
    Valuation inner = check(result, value, scope, after);
    if (rest instanceof Refined.Tuple) {
      use(result, value, inner, draw.child(arguments.size()), after);
    }
  }

  static String text(List<Statement> script) {
    return script.stream().map(Statement::text).collect(Collectors.joining());
  }

  /** Makes a value of a type. */
  Given give(Refined type, Valuation scope, Draw draw) {
    Refined exposed = type.exposed();
    return switch (exposed.kind()) {
      case ARROW -> new Given(new MadeFunction(this, (Refined.Arrow) exposed, scope, draw), scope);
      case TUPLE -> giveTuple((Refined.Tuple) exposed, scope, draw);
      case VALUE -> giveValue((Refined.Value) exposed, scope, draw);
    };
  }

  private Given giveTuple(Refined.Tuple tuple, Valuation scope, Draw draw) {
    List<Value> components = new ArrayList<>();
    Valuation inner = scope;
    for (Refined component : tuple.components()) {
      Given given = give(component, inner, draw.child(components.size()));
      components.add(given.value());
      inner = given.scope();
    }
    return new Given(Value.Block.tuple(components), inner);
  }

  private Given giveValue(Refined.Value refined, Valuation scope, Draw draw) {
    Given given = draw(refined, scope, draw);
    if (predicates.holds(refined.predicate(), given.scope())) {
      return given;
    }
    Predicates.repair(refined, scope)
        .ifPresent(measure -> DrawLayout.resize(refined.type(), draw, measure.longValue()));
    given = draw(refined, scope, draw);
    if (predicates.holds(refined.predicate(), given.scope())) {
      return given;
    }
    throw new Halt(Halt.Reason.NO_INPUT, "no value that keeps a contract");
  }

  private Given draw(Refined.Value refined, Valuation scope, Draw draw) {
    Value value = inputs.value(refined.type(), draw);
    return new Given(value, scope.with(refined, value, Optional.empty()));
  }

  /** The scope with the variables of a value that came from the program. */
  static Valuation bind(Naming pattern, Value value, Valuation outer) {
    Valuation scope = outer;
    List<Value> parts = pattern.match(value);
    for (int i = 0; i < parts.size(); i++) {
      Naming.Leaf leaf = pattern.leaves().get(i);
      if (leaf.type() instanceof Refined.Value refined) {
        scope = scope.with(refined, parts.get(i), Optional.of(leaf.name()));
      }
    }
    return scope;
  }

  /** Asserts what a type says of a value that came from the program. */
  Valuation check(Naming pattern, Value value, Valuation outer, List<Statement> script) {
    Valuation scope = bind(pattern, value, outer);
    Formula predicate = pattern.predicate();
    if (!predicate.equals(Formula.TRUE)) {
      script.add(
          () ->
              "assert ("
                  + PredicateText.hygienic(PredicateText.in(scope).formula(predicate), program())
                  + "); ");
      if (!predicates.holds(predicate, scope)) {
        throw machine.assertionFailure(claim);
      }
    }
    return scope;
  }

  /** Calls the functions in a value that came from the program, and writes to its references. */
  void use(Naming pattern, Value value, Valuation scope, Draw draw, List<Statement> script) {
    List<Value> parts = pattern.match(value);
    for (int i = 0; i < parts.size(); i++) {
      Naming.Leaf leaf = pattern.leaves().get(i);
      if (leaf.type() instanceof Refined.Arrow) {
        callBack(leaf, parts.get(i), scope, draw.child(i), script);
      } else if (leaf.type().type() instanceof Type.Cell cell
          && inputs.choose(draw.child(i), Picker.Role.UNUSUAL, 1) == 1) {
        Value content = inputs.value(cell.content(), draw.child(i).child(0));
        script.add(
            () -> leaf.name() + " := " + inputs.printer().argument(content, cell.content()) + "; ");
        ((Value.Cell) parts.get(i)).set(content);
      }
    }
  }

  private void callBack(
      Naming.Leaf leaf, Value function, Valuation scope, Draw draw, List<Statement> script) {
    int times = inputs.choose(draw, Picker.Role.GROWTH, nesting < MAX_NESTING ? 3 : 0);
    nesting++;
    try {
      for (int i = 0; i < times; i++) {
        call(
            function,
            arguments -> leaf.name() + " " + String.join(" ", arguments),
            leaf.type(),
            scope,
            draw.child(i),
            script);
      }
    } finally {
      nesting--;
    }
  }
}
