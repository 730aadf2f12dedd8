package org.hochc.frontend.search.termination;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.machine.Choices;
import org.hochc.frontend.trusted.run.machine.Code;
import org.hochc.frontend.trusted.run.machine.Halt;
import org.hochc.frontend.trusted.run.machine.Machine;
import org.hochc.frontend.trusted.run.machine.Meter;
import org.hochc.frontend.trusted.run.machine.PathCondition;
import org.hochc.frontend.trusted.run.machine.Raised;
import org.hochc.frontend.trusted.run.machine.Value;

/**
 * Instruments a program with calls of externals that report values during a sample run, and do
 * nothing else.
 */
final class Probes {
  private Probes() {}

  /** A call of a new external, which is told from the others by its identity. */
  static Expr.CallExternal of(List<Operand> values) {
    Type type = Type.function(values.stream().map(Operand::type).toList(), Type.UNIT);
    return new Expr.CallExternal(
        new External("probe", type, Optional.empty(), Emitter.PLACE),
        values,
        Type.UNIT,
        Emitter.PLACE);
  }

  /** Runs the top level of a program without choices, and says whether it uses up its budget. */
  static boolean outlasts(Program program, Meter meter, Consumer<External> watcher) {
    Choices none =
        new Choices() {
          @Override
          public Value integer() {
            throw new IllegalStateException("a pinned run makes no choice");
          }

          @Override
          public Value below(Value.Int bound) {
            return integer();
          }

          @Override
          public Value truth() {
            return integer();
          }

          @Override
          public Value external(Expr.CallExternal call, List<Value> arguments) {
            watcher.accept(call.external());
            return new Value.Small(0);
          }
        };
    try {
      new Machine(Code.of(program), none, meter, new PathCondition(), false).runTopLevel();
      return false;
    } catch (Raised ended) {
      return false;
    } catch (Halt halt) {
      return halt.reason() == Halt.Reason.OUT_OF_STEPS;
    }
  }
}
