package org.hochc.frontend.trusted.ocaml.typing.expressions;

import java.util.ArrayList;
import java.util.List;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Label;
import org.hochc.frontend.trusted.ocaml.typing.tree.Binder;
import org.hochc.frontend.trusted.ocaml.typing.tree.Group;
import org.hochc.frontend.trusted.ocaml.typing.tree.Typed;
import org.hochc.frontend.trusted.ocaml.typing.types.Builtins;
import org.hochc.frontend.trusted.ocaml.typing.types.MlType;
import org.hochc.frontend.trusted.ocaml.typing.types.Unifier;

/**
 * Builds typed trees that the user did not write, such as the code for a format string, and infers
 * their types on the way.
 */
record CodeWriter(Unifier unifier, Helpers helpers, Span span) {
  /** An expression with its type. */
  record Code(Typed tree, MlType type) {
    static Code of(Binder binder) {
      return new Code(binder.use(), binder.type());
    }

    static Code of(Constant constant) {
      return new Code(new Typed.Literal(constant), Builtins.typeOf(constant));
    }

    static Code text(String bytes) {
      return of(new Constant.Text(bytes));
    }

    static Code character(char code) {
      return of(new Constant.Char(code));
    }

    static Code number(long value) {
      return of(Constant.of(value));
    }
  }

  Binder variable() {
    return variable(unifier.fresh());
  }

  Binder variable(MlType type) {
    return Binder.anonymous(type, span);
  }

  /** One of the library's helpers, applied to the arguments if there are any. */
  Code call(String helper, Code... arguments) {
    Binder binder = helpers.internal(helper, span);
    List<MlType> instance = unifier.fresh(binder.quantified().size());
    MlType type = unifier.instantiate(binder.type(), binder.quantified(), instance, span);
    return apply(new Code(new Typed.Use(binder, instance, span), type), List.of(arguments));
  }

  Code apply(Code function, List<Code> arguments) {
    if (arguments.isEmpty()) {
      return function;
    }
    MlType result = unifier.fresh();
    unifier.expect(
        function.type(), arrows(arguments.stream().map(Code::type).toList(), result), span);
    return new Code(new Typed.Apply(function.tree(), trees(arguments), span), result);
  }

  /** A function, or just its body if there is no parameter. */
  Code function(List<Binder> parameters, Code body) {
    return parameters.isEmpty()
        ? body
        : new Code(
            Typed.Function.of(
                parameters.stream().map(Typed.Parameter::of).toList(), body.tree(), span),
            arrows(parameters.stream().map(Binder::type).toList(), body.type()));
  }

  Code let(Binder name, Code value, Code body) {
    unifier.expect(value.type(), name.type(), span);
    return new Code(new Typed.Let(Group.of(name, value.tree()), body.tree()), body.type());
  }

  Code statements(List<Code> statements) {
    List<Typed> steps = new ArrayList<>(trees(statements));
    steps.add(new Typed.Literal(Constant.UNIT));
    return new Code(new Typed.Sequence(steps), Builtins.UNIT.of());
  }

  private static List<Typed> trees(List<Code> all) {
    return all.stream().map(Code::tree).toList();
  }

  private static MlType arrows(List<MlType> parameters, MlType result) {
    MlType type = result;
    for (int i = parameters.size() - 1; i >= 0; i--) {
      type = new MlType.Arrow(Label.NONE, parameters.get(i), type);
    }
    return type;
  }
}
