package org.hochc.frontend.audit.record;

import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.flow.EntryCall;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.machine.Value;

/**
 * A run that came to its end.
 *
 * @param invocations the top level, and then the others in the order in which they began
 * @param allocations the cells and arrays that the program made, in order
 * @param atTopLevel how many of those the top level made
 * @param entry the call that followed the top level, if it got that far
 * @param given the cells and arrays at any depth in the inputs
 * @param fails whether it raised an exception, or returned what its specification forbids
 */
public record Recording(
    List<Invocation> invocations,
    List<Allocation> allocations,
    int atTopLevel,
    Optional<EntryCall> entry,
    List<Value> inputs,
    List<Held> given,
    boolean fails,
    String text) {
  /** A cell or an array, with the operation and the invocation that made it. */
  public record Allocation(Value made, Expr.Operation operation, Invocation maker) {}

  /** A cell or an array that the outside holds. */
  public record Held(Value value, Type type) {}

  public Invocation topLevel() {
    return invocations.get(0);
  }
}
