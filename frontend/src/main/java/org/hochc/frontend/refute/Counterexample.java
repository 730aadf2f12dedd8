package org.hochc.frontend.refute;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.hochc.core.source.Span;

/**
 * A run on which the interpreter failed, and on which OCaml fails too.
 *
 * @param call OCaml that can follow the program; absent if the top level fails
 * @param choices the free choices, in the order made
 * @param exception the name of the uncaught exception, such as {@code Failure}
 * @param exceptionValue the exception as OCaml source, such as {@code Failure "hd"}
 * @param span the place in the user's program: for a failure in the library, the user's call
 * @param trace the calls that led to the failure, outermost first
 * @param witness a whole program that fails in the same way under {@code ocaml FILE}
 */
public record Counterexample(
    Optional<String> call,
    List<Choice> choices,
    String exception,
    String exceptionValue,
    Span span,
    List<Call> trace,
    String witness) {
  /** The result of a free choice. */
  public sealed interface Choice {
    /** The value as OCaml source. */
    String text();

    /** An integer. */
    record Int(BigInteger value) implements Choice {
      @Override
      public String text() {
        return value.toString();
      }
    }

    /** A truth value. */
    record Bool(boolean value) implements Choice {
      @Override
      public String text() {
        return Boolean.toString(value);
      }
    }

    /** What an {@code external} of any other type returned. */
    record Other(String text) implements Choice {}
  }

  /**
   * A call, made at {@code span}. Long arguments are cut short.
   *
   * @param omittedBefore how many calls are left out between the one before and this one
   */
  public record Call(String function, List<String> arguments, Span span, long omittedBefore) {
    public String text() {
      return function + " " + String.join(" ", arguments);
    }
  }
}
