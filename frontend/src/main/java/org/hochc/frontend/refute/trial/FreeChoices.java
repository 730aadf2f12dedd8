package org.hochc.frontend.refute.trial;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.External;
import org.hochc.frontend.ir.Outside;
import org.hochc.frontend.ir.Refined;
import org.hochc.frontend.ir.Type;
import org.hochc.frontend.refute.draw.Draw;
import org.hochc.frontend.refute.predicate.Naming;
import org.hochc.frontend.refute.predicate.Valuation;
import org.hochc.frontend.run.Choices;
import org.hochc.frontend.run.Integers;
import org.hochc.frontend.run.Value;

/** Makes the free choices of one run from the children of a draw, and remembers them. */
final class FreeChoices implements Choices {
  /** A choice, and the external that made it, if one did. */
  record Made(Value value, Type type, Optional<External> external) {
    Optional<Outside> source() {
      return external.flatMap(Outside::of);
    }
  }

  private final Draw draw;
  private final Supplier<Contracts> contracts;
  private final List<Made> made = new ArrayList<>();
  private boolean random;

  FreeChoices(Draw draw, Supplier<Contracts> contracts) {
    this.draw = draw;
    this.contracts = contracts;
  }

  @Override
  public Value integer() {
    return note(inputs().value(Type.INT, next()), Type.INT);
  }

  @Override
  public Value below(Value.Int bound) {
    random = true;
    return note(inputs().below(bound, next()), Type.INT);
  }

  @Override
  public Value truth() {
    random = true;
    return note(inputs().value(Type.BOOL, next()), Type.BOOL);
  }

  @Override
  public Value external(Expr.CallExternal call, List<Value> arguments) {
    if (call.type() == Type.UNIT && call.external().contract().isEmpty()) {
      return Integers.ZERO;
    }
    Refined type =
        call.external().contract().orElseGet(() -> Refined.plain(call.external().type()));
    Valuation scope = Valuation.EMPTY;
    for (Value argument : arguments) {
      Refined.Arrow arrow = (Refined.Arrow) type;
      scope = Contracts.bind(Naming.of(arrow.parameter(), () -> "_"), argument, scope);
      type = arrow.result();
    }
    Value value = contracts.get().give(type, scope, next()).value();
    if (call.type() != Type.UNIT) {
      made.add(new Made(value, call.type(), Optional.of(call.external())));
    }
    return value;
  }

  /** Whether the module Random made any. */
  boolean anyIsRandom() {
    return random;
  }

  List<Made> made() {
    return made;
  }

  /** The choices to report. That there was nothing to read goes without saying. */
  List<FailingRun.Choice> shown() {
    List<FailingRun.Choice> shown = new ArrayList<>();
    for (Made choice : made) {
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

  FailingRun.Choice describe(Made choice) {
    return new FailingRun.Choice(
        choice.type(), inputs().printer().source(choice.value(), choice.type()));
  }

  private Inputs inputs() {
    return contracts.get().inputs();
  }

  private Draw next() {
    return draw.child(made.size());
  }

  private Value note(Value value, Type type) {
    made.add(new Made(value, type, Optional.empty()));
    return value;
  }
}
