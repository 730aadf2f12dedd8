package org.hochc.frontend.trusted.harness;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hochc.frontend.trusted.ir.Conditions;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Variable;

/** Writes the code that evaluates a precondition. One that raises an exception does not hold. */
final class Admission {
  private final Set<Variable> raising = new HashSet<>();

  Admission(Program program) {
    List<Variable> all =
        program.specifications().stream()
            .flatMap(claim -> claim.conditions().requires().stream())
            .map(Conditions.Check::function)
            .toList();
    if (!all.isEmpty()) {
      Escapes escapes =
          new Escapes(program.bindings(), new BoundValues(program.bindings()), program);
      all.stream().filter(function -> !escapes.ofUsing(function).isEmpty()).forEach(raising::add);
    }
  }

  /** It has a handler only where it needs one, since a program without any has simpler clauses. */
  Expr holds(Emitter emitter, Conditions.Check check, List<? extends Operand> arguments) {
    Expr call = Emitter.apply(check.function(), arguments);
    return raising.contains(check.function())
        ? emitter.attempt(call, result -> result, exception -> Constant.FALSE)
        : call;
  }
}
