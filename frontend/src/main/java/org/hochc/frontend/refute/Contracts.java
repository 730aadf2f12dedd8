package org.hochc.frontend.refute;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Var;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Refined;
import org.hochc.frontend.ir.Type;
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
  record Given(Value value, Scope scope) {}

  /**
   * OCaml that comes before an expression, such as {@code assert (r > 0); }. It is written last.
   */
  interface Statement {
    String text();
  }

  private static final int MAX_NESTING = 6;

  private final Subject subject;
  private final Machine machine;
  private final Inputs inputs;
  private final Predicates predicates;
  private final Map<String, Integer> namesUsed = new HashMap<>();
  private Span claim;
  private int nesting;

  Contracts(Subject subject, Machine machine, Inputs inputs, PathCondition path) {
    this.subject = subject;
    this.machine = machine;
    this.inputs = inputs;
    this.predicates = new Predicates(machine.integers(), path);
    this.claim = new Span(subject.program().source(), 0, 0);
  }

  Inputs inputs() {
    return inputs;
  }

  Comparison comparison() {
    return machine.comparison();
  }

  Program program() {
    return subject.program();
  }

  static Refined unrefined(Type type) {
    return type instanceof Type.Arrow arrow
        ? new Refined.Arrow(unrefined(arrow.parameter()), unrefined(arrow.result()))
        : new Refined.Value(type, Var.integer("_"), Formula.TRUE);
  }

  /** The same type, as an arrow if it is that of a function. */
  static Refined exposed(Refined type) {
    return type instanceof Refined.Value value && value.type() instanceof Type.Arrow
        ? unrefined(value.type())
        : type;
  }

  String freshName(String stem) {
    int count = namesUsed.merge(stem, 1, Integer::sum);
    return count == 1 ? stem : stem + count;
  }

  /** Calls a top-level value with all its arguments, and checks the result. */
  void test(Subject.Target target, Draw draw, List<Statement> script) {
    claim = target.span();
    inputs.setSharing(true);
    call(
        machine.valueOf(target.entry().variable()),
        target.entry()::call,
        target.type(),
        Scope.EMPTY,
        draw,
        script);
  }

  /** The draw has a child for each argument, and then one for what is done with the result. */
  private void call(
      Value function,
      Function<List<String>, String> callText,
      Refined type,
      Scope outer,
      Draw draw,
      List<Statement> script) {
    List<Value> arguments = new ArrayList<>();
    Scope scope = outer;
    Refined rest = exposed(type);
    for (; rest instanceof Refined.Arrow arrow; rest = exposed(arrow.result())) {
      Given given = give(arrow.parameter(), scope, draw.child(arguments.size()));
      arguments.add(given.value());
      scope = given.scope();
    }
    inputs.setSharing(false);
    Pattern result = Pattern.of(rest, () -> freshName("r"));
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
    Scope inner = check(result, value, scope, after);
    if (rest instanceof Refined.Tuple) {
      use(result, value, inner, draw.child(arguments.size()), after);
    }
  }

  static String text(List<Statement> script) {
    return script.stream().map(Statement::text).collect(Collectors.joining());
  }

  /** Makes a value of a type. */
  Given give(Refined type, Scope scope, Draw draw) {
    if (exposed(type) instanceof Refined.Arrow arrow) {
      return new Given(new MadeFunction(this, arrow, scope, draw), scope);
    }
    if (type instanceof Refined.Tuple tuple) {
      List<Value> components = new ArrayList<>();
      Scope inner = scope;
      for (Refined component : tuple.components()) {
        Given given = give(component, inner, draw.child(components.size()));
        components.add(given.value());
        inner = given.scope();
      }
      return new Given(Value.Block.tuple(components), inner);
    }
    Refined.Value refined = (Refined.Value) type;
    Given given = draw(refined, scope, draw);
    if (predicates.holds(refined.predicate(), given.scope())) {
      return given;
    }
    Predicates.repair(refined, scope)
        .ifPresent(measure -> Shapes.resize(refined.type(), draw, measure.longValue()));
    given = draw(refined, scope, draw);
    if (predicates.holds(refined.predicate(), given.scope())) {
      return given;
    }
    throw new Halt(Halt.Reason.NO_INPUT, "no value that keeps a contract");
  }

  private Given draw(Refined.Value refined, Scope scope, Draw draw) {
    Value value = inputs.value(refined.type(), draw);
    return new Given(value, scope.with(refined, value, Optional.empty()));
  }

  /** The scope with the variables of a value that came from the program. */
  static Scope bind(Pattern pattern, Value value, Scope outer) {
    Scope scope = outer;
    List<Value> parts = pattern.match(value);
    for (int i = 0; i < parts.size(); i++) {
      Pattern.Leaf leaf = pattern.leaves().get(i);
      if (leaf.type() instanceof Refined.Value refined) {
        scope = scope.with(refined, parts.get(i), Optional.of(leaf.name()));
      }
    }
    return scope;
  }

  /** Asserts what a type says of a value that came from the program. */
  Scope check(Pattern pattern, Value value, Scope outer, List<Statement> script) {
    Scope scope = bind(pattern, value, outer);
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
  void use(Pattern pattern, Value value, Scope scope, Draw draw, List<Statement> script) {
    List<Value> parts = pattern.match(value);
    for (int i = 0; i < parts.size(); i++) {
      Pattern.Leaf leaf = pattern.leaves().get(i);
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
      Pattern.Leaf leaf, Value function, Scope scope, Draw draw, List<Statement> script) {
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
