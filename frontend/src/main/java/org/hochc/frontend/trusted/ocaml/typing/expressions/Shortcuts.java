package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.typing.expressions.CodeWriter.Code;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;

/**
 * Replaces a few calls of the library whose argument is a literal: {@code Random.int 0}, and {@code
 * printf} with a simple format.
 */
final class Shortcuts {
  private Shortcuts() {}

  /** The function to call instead, on the arguments that are then left in the list. */
  static Optional<Code> of(Context context, Typed function, List<Expression.Argument> arguments) {
    if (!(function instanceof Typed.Use use)
        || use.binder().standardName().isEmpty()
        || !arguments.stream().allMatch(argument -> argument.label().isPositional())) {
      return Optional.empty();
    }
    String name = use.binder().standardName().get();
    // Public benchmarks write this for any integer, though OCaml raises Invalid_argument.
    if (name.equals("Random.int")
        && arguments.get(0).value() instanceof Expression.Literal bound
        && bound.value().equals(Constant.of(0))) {
      return Optional.of(
          new CodeWriter(context.unifier(), context.library(), use.span()).call("any_int"));
    }
    return Formats.direct(context, name, arguments);
  }
}
