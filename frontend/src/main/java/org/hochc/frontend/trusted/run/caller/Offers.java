package org.hochc.frontend.trusted.run.caller;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Refined;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.inputs.Draw;
import org.hochc.frontend.trusted.run.inputs.DrawLayout;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.Value;
import org.hochc.frontend.trusted.run.predicate.Predicates;
import org.hochc.frontend.trusted.run.predicate.Valuation;

/**
 * Makes the arguments that the program is given in a run, each of the refinement type that it
 * expects.
 */
final class Offers {
  /** A value, and the valuation with its variables. */
  record Given(Value value, Valuation scope) {}

  /** Makes a function of a type. */
  interface Functions {
    Value make(Refined.Arrow type, Valuation scope, Draw draw);
  }

  private final Inputs inputs;
  private final Predicates predicates;
  private final Functions functions;

  Offers(Inputs inputs, Predicates predicates, Functions functions) {
    this.inputs = inputs;
    this.predicates = predicates;
    this.functions = functions;
  }

  /** Makes the first arguments of a function, from the first children of a draw. */
  Arguments giveAll(Refined type, int arity, Valuation outer, Draw draw) {
    List<Refined> parameters = type.parameters().subList(0, arity);
    List<Value> values = new ArrayList<>();
    Valuation scope = outer;
    for (Refined parameter : parameters) {
      Given given = give(parameter, scope, draw.child(values.size()));
      values.add(given.value());
      scope = given.scope();
    }
    return new Arguments(values, parameters.stream().map(Refined::type).toList(), scope, inputs);
  }

  /** Makes a value of a type. */
  Given give(Refined type, Valuation scope, Draw draw) {
    Refined exposed = type.exposed();
    return switch (exposed.kind()) {
      case ARROW -> new Given(functions.make((Refined.Arrow) exposed, scope, draw), scope);
      case TUPLE -> {
        List<Refined> components = ((Refined.Tuple) exposed).components();
        Arguments parts =
            giveAll(
                Refined.function(components, Refined.plain(Type.UNIT)),
                components.size(),
                scope,
                draw);
        yield new Given(Value.Block.tuple(parts.values()), parts.scope());
      }
      case VALUE -> giveValue((Refined.Value) exposed, scope, draw);
    };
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
}
