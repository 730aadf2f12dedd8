package org.hochc.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hochc.frontend.present.advice.BrokenTypeText;
import org.hochc.frontend.present.witness.Witness;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.run.caller.FailingRun;
import org.hochc.frontend.trusted.run.caller.Trial;
import org.hochc.frontend.trusted.run.machine.CallChain;

/**
 * A run that fails, in the interpreter and under OCaml.
 *
 * @param call OCaml that can follow the program; absent if the top level fails
 * @param choices the results of the free choices, in the order made, as OCaml source
 * @param exception the name of the uncaught exception, such as {@code Failure}
 * @param exceptionValue the exception as OCaml source, such as {@code Failure "hd"}
 * @param place where it is raised; for a failure in the library, the program's call
 * @param calls the calls that led there, outermost first
 * @param witness a whole program that fails in the same way under {@code ocaml FILE}
 * @param brokenSpecification if what fails is a specification or a contract: the value that breaks
 *     it, and the part that it breaks. The witness asserts that part, so the exception is {@code
 *     Assert_failure}
 */
public record Counterexample(
    Optional<String> call,
    List<Choice> choices,
    String exception,
    String exceptionValue,
    Place place,
    List<Call> calls,
    String witness,
    Optional<String> brokenSpecification) {
  /** A run that fails in the program's own code. */
  public Counterexample(
      Optional<String> call,
      List<Choice> choices,
      String exception,
      String exceptionValue,
      Place place,
      List<Call> calls,
      String witness) {
    this(call, choices, exception, exceptionValue, place, calls, witness, Optional.empty());
  }

  public Counterexample {
    choices = List.copyOf(choices);
    calls = List.copyOf(calls);
  }

  static Counterexample of(FailingRun run) {
    return new Counterexample(
        run.call(),
        run.choices().stream()
            .map(choice -> new Choice(kindOf(choice.type()), choice.text()))
            .toList(),
        run.exception(),
        run.exceptionValue(),
        Place.of(run.span()),
        run.trace().stream().map(Counterexample::call).toList(),
        Witness.of(run),
        run.broken().map(BrokenTypeText::of));
  }

  static List<Choice> choices(List<Trial.Chosen> numbers) {
    return numbers.stream()
        .map(
            chosen ->
                new Choice(
                    kindOf(chosen.type()),
                    chosen.type() == Type.BOOL
                        ? Boolean.toString(chosen.value() != 0)
                        : Long.toString(chosen.value())))
        .toList();
  }

  private static Kind kindOf(Type type) {
    return type == Type.INT ? Kind.INT : type == Type.BOOL ? Kind.BOOL : Kind.OTHER;
  }

  private static Call call(CallChain call) {
    String arguments =
        call.arguments().stream().map(Supplier::get).collect(Collectors.joining(" "));
    return new Call(call.function() + " " + arguments, Place.of(call.span()), call.omitted());
  }

  /** The result of a free choice, as OCaml source. */
  public record Choice(Kind kind, String text) {}

  /** The type of a choice. Only an {@code external} can return another. */
  public enum Kind {
    INT,
    BOOL,
    OTHER
  }

  /**
   * A call on the way to the failure.
   *
   * @param omittedBefore how many calls are left out between the one before and this one
   */
  public record Call(String text, Place place, long omittedBefore) {}
}
