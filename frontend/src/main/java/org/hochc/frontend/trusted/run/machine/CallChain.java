package org.hochc.frontend.trusted.run.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * A call in progress, with the calls that led to it. The arguments are printed as they were when it
 * was made.
 *
 * @param omitted how many calls are left out between the caller and this one
 */
public record CallChain(
    @Nullable CallChain caller,
    String function,
    List<Supplier<String>> arguments,
    Span span,
    int depth,
    long omitted) {
  /** The calls that are kept from the start of a long chain. */
  private static final int OUTERMOST = 8;

  /** The calls that are kept from its end. */
  private static final int INNERMOST = 6;

  private static final int ARGUMENT_LENGTH = 60;
  private static final long LONG_RUN = 1_000_000;

  static CallChain extend(
      @Nullable CallChain caller, Routine routine, Value[] values, Span span, long steps) {
    List<Supplier<String>> arguments = new ArrayList<>();
    for (int i = 0; i < routine.arity; i++) {
      arguments.add(text(values[i], routine.parameters.get(i).type(), steps));
    }
    String name =
        Character.isLetter(routine.name.charAt(0))
                || routine.name.startsWith("_")
                || routine.name.equals("<fun>")
            ? routine.name
            : "( " + routine.name + " )";
    CallChain chain =
        new CallChain(caller, name, arguments, span, caller == null ? 1 : caller.depth + 1, 0);
    return chain.depth > OUTERMOST + INNERMOST ? chain.withoutMiddle() : chain;
  }

  /** Data may be changed later, so it is printed at once, which a very long run cannot afford. */
  private static Supplier<String> text(Value value, Type type, long steps) {
    ValueText printer = ValueText.brief(ARGUMENT_LENGTH);
    if (type instanceof Type.Base || type instanceof Type.Arrow) {
      return () -> printer.argument(value, type);
    }
    String now = steps < LONG_RUN ? printer.argument(value, type) : "_";
    return () -> now;
  }

  /** The chain without the first call after the outermost ones. */
  private CallChain withoutMiddle() {
    CallChain before = Objects.requireNonNull(caller);
    return before.depth == OUTERMOST + 1
        ? new CallChain(before.caller, function, arguments, span, depth - 1, before.omitted + 1)
        : new CallChain(before.withoutMiddle(), function, arguments, span, depth - 1, omitted);
  }
}
