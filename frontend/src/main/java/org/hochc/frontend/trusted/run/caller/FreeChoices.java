package org.hochc.frontend.trusted.run.caller;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.harness.Monitor;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Outside;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.TypeContents;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.Picker;
import org.hochc.frontend.trusted.run.machine.Choices;
import org.hochc.frontend.trusted.run.machine.IntegerOperations;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.predicate.NamingPattern;
import org.hochc.frontend.trusted.run.predicate.Predicates;
import org.hochc.frontend.trusted.run.predicate.Valuation;

/** Makes the free choices of one run from the children of a draw, and remembers them. */
public final class FreeChoices implements Choices {
  /** A choice, and the external that made it, if one did. */
  public record Made(Value value, Type type, Optional<External> external) {
    public boolean isNumber() {
      return type == Type.INT || type == Type.BOOL;
    }

    public Optional<Outside> source() {
      return external.flatMap(Outside::of);
    }
  }

  private static final int MOST_OPEN_BRANCHES = 24;

  private final Testbed testbed;
  private final Draw draw;
  private final Picker ways;
  private Optional<Value.Open> open = Optional.empty();
  private int openBranches;
  private final Inputs inputs;
  private final Offers offers;
  private final Predicates predicates;
  private final List<Made> made = new ArrayList<>();
  private boolean random;

  private Optional<Monitor> brokenMonitor = Optional.empty();

  FreeChoices(
      Testbed testbed,
      Draw draw,
      Picker ways,
      Inputs inputs,
      Offers offers,
      Predicates predicates) {
    this.testbed = testbed;
    this.ways = ways;
    this.draw = draw;
    this.inputs = inputs;
    this.offers = offers;
    this.predicates = predicates;
  }

  @Override
  public Value integer() {
    return note(inputs.value(Type.INT, next()), Type.INT);
  }

  @Override
  public Value below(Value.Int bound) {
    random = true;
    return note(inputs.below(bound, next()), Type.INT);
  }

  @Override
  public Value truth() {
    random = true;
    return note(inputs.value(Type.BOOL, next()), Type.BOOL);
  }

  @Override
  public Value external(Expr.CallExternal call, List<Value> arguments) {
    if (call.arguments().stream()
        .anyMatch(
            argument ->
                TypeContents.mentions(
                    argument.type(),
                    part -> TypeContents.isMutable(part) || part instanceof Type.Arrow))) {
      // It might write the cells that it is given, or call the functions, now or later.
      inputs.leaveOpen();
    }
    if (call.type() == Type.UNIT && call.external().contract().isEmpty()) {
      testbed.tap().accept(call.external(), arguments);
      return IntegerOperations.ZERO;
    }
    if (call.external().kind() == External.Kind.STEADY) {
      inputs.leaveOpen();
      Optional<Made> earlier =
          made.stream()
              .filter(each -> each.external().equals(Optional.of(call.external())))
              .findFirst();
      if (earlier.isPresent()) {
        return earlier.get().value();
      }
    }
    Refined type =
        call.external().contract().orElseGet(() -> Refined.plain(call.external().type()));
    Valuation scope = Valuation.EMPTY;
    for (Value argument : arguments) {
      Refined.Arrow arrow = (Refined.Arrow) type;
      scope = NamingPattern.of(arrow.parameter(), () -> "_").bind(argument, scope);
      type = arrow.result();
    }
    Monitor monitor = testbed.task().monitors().get(call.external());
    if (monitor != null) {
      boolean broken = testbed.isMonitoring() && predicates.holds(monitor.condition(), scope);
      if (broken && !monitor.shown()) {
        // This run is no counterexample, and no part of a proof either.
        inputs.leaveOpen();
        return IntegerOperations.ZERO;
      }
      brokenMonitor = Optional.of(monitor).filter(any -> broken);
      return broken ? IntegerOperations.ONE : IntegerOperations.ZERO;
    }
    Value value = offers.give(type, scope, next()).value();
    if (call.type() != Type.UNIT) {
      made.add(new Made(value, call.type(), Optional.of(call.external())));
    }
    return value;
  }

  /** Whether the module Random made any. */
  public boolean anyIsRandom() {
    return random;
  }

  @Override
  public boolean either(Value.Open condition) {
    if (++openBranches > MOST_OPEN_BRANCHES) {
      throw condition.halt();
    }
    open = Optional.of(condition);
    return ways.pick(Picker.Role.ALTERNATIVE, 0, 1) == 1;
  }

  /** A condition that OCaml leaves open, if the run has gone one way on one. */
  Optional<Value.Open> open() {
    return open;
  }

  /** The monitor that has said that a specification is broken, which ends the run. */
  public Optional<Monitor> brokenMonitor() {
    return brokenMonitor;
  }

  public List<Made> made() {
    return made;
  }

  /** All but those of a functor's argument, which the counterexample's own text makes. */
  public List<Made> listed() {
    return made.stream()
        .filter(
            choice ->
                choice
                    .external()
                    .filter(external -> external.kind() != External.Kind.DECLARED)
                    .isEmpty())
        .toList();
  }

  /** The choices to report. That there was nothing to read goes without saying. */
  List<FailingRun.Choice> shown() {
    List<FailingRun.Choice> shown = new ArrayList<>();
    for (Made choice : listed()) {
      FailingRun.Choice plain = describe(choice);
      Optional<Outside> source = choice.source();
      if (source.isEmpty()) {
        shown.add(plain);
      } else if (!plain.text().equals(source.get().nothing())) {
        shown.add(
            new FailingRun.Choice(
                plain.type(), plain.text() + " (* " + source.get().words() + " *)"));
      }
    }
    return shown;
  }

  public FailingRun.Choice describe(Made choice) {
    return new FailingRun.Choice(
        choice.type(), inputs.printer().source(choice.value(), choice.type()));
  }

  private Draw next() {
    return draw.child(made.size());
  }

  private Value note(Value value, Type type) {
    made.add(new Made(value, type, Optional.empty()));
    return value;
  }
}
