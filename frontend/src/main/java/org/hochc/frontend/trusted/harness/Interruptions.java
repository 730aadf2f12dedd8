package org.hochc.frontend.trusted.harness;

import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Emitter;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Interface;
import org.hochc.frontend.trusted.ir.Rewrite;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;

/**
 * The call that counts may be made from inside a function that the caller has passed to an earlier
 * one, in whatever state that has left for the moment. So such a function may cut the earlier call
 * short, by an exception that no handler of the program sees, and the history goes on from there.
 */
final class Interruptions {
  private Interruptions() {}

  /** Cuts the call in progress short, or else does nothing. */
  static Expr maybe(Emitter emitter) {
    Expr interrupt =
        emitter.let(
            new Expr.Construct(emitter.exception(Interface.INTERRUPTION), List.of()),
            exception -> raise(exception, Type.UNIT));
    return emitter.either(List.of(Constant.UNIT, interrupt), Type.UNIT);
  }

  /** The same code, whose handlers pass an interruption on. */
  static List<Binding> passingOn(List<Binding> code, Emitter emitter) {
    return Rewrite.everywhere(
        code, expr -> expr instanceof Expr.Try attempt ? passingOn(attempt, emitter) : expr);
  }

  private static Expr passingOn(Expr.Try attempt, Emitter emitter) {
    Variable exception = attempt.exception();
    Expr.Case interrupted =
        new Expr.Case(
            emitter.exception(Interface.INTERRUPTION), List.of(), raise(exception, attempt.type()));
    return new Expr.Try(
        attempt.body(),
        attempt.result(),
        attempt.returned(),
        exception,
        new Expr.Switch(
            exception, List.of(interrupted), Optional.of(attempt.handler()), attempt.type()),
        attempt.type());
  }

  private static Expr raise(Variable exception, Type type) {
    return new Expr.Raise(exception, Expr.Cause.UNHANDLED, type, Emitter.PLACE);
  }
}
