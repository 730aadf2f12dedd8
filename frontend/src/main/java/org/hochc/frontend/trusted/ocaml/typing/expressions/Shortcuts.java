package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.typing.expressions.Generator.Code;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;

/** The calls of the library that mean something of their own when an argument is a literal. */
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
          new Generator(context.unifier(), context.library(), use.span()).call("any_int"));
    }
    return Formats.direct(context, name, arguments);
  }
}
