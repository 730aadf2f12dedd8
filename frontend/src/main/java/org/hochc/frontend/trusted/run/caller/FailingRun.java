package org.hochc.frontend.trusted.run.caller;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.machine.CallChain;
import org.hochc.frontend.trusted.run.machine.Raised;
import org.hochc.frontend.trusted.run.machine.ValueText;

/**
 * A run on which the interpreter failed, and on which OCaml fails too.
 *
 * @param call OCaml that can follow the program; absent if the top level fails
 * @param choices the free choices, in the order made
 * @param broken present if what fails is a specification or a contract
 */
public record FailingRun(
    Optional<String> call,
    List<Choice> choices,
    Raised raised,
    Optional<BrokenType> broken,
    RunRecord record) {
  /** The result of a free choice, as OCaml source. */
  public record Choice(Type type, String text) {}

  /** The place in the user's program: for a failure in the library, the user's call. */
  public Span span() {
    return raised.origin().span();
  }

  /** The name of the uncaught exception, such as {@code Failure}. */
  public String exception() {
    return raised.exception().constructor().name();
  }

  /** The exception as OCaml source, such as {@code Failure "hd"}. */
  public String exceptionValue() {
    return ValueText.brief(1000).exception(raised.exception());
  }

  /** The calls that led to the failure, outermost first. */
  public List<CallChain> trace() {
    Deque<CallChain> trace = new ArrayDeque<>();
    for (CallChain call = raised.origin().calls(); call != null; call = call.caller()) {
      trace.push(call);
    }
    return List.copyOf(trace);
  }
}
