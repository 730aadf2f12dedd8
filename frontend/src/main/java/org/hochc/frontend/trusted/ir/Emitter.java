package org.hochc.frontend.trusted.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Source;
import org.hochc.core.trusted.source.Span;

/** Writes code of the core language, with variables that a program does not have yet. */
public final class Emitter {
  /** Like the library, this is no place in the program: a failure here belongs to the last call. */
  public static final Span PLACE = new Span(new Source("harness", ""), 0, 0);

  private final Program program;
  private final List<External> externals = new ArrayList<>();
  private int count;

  public Emitter(Program program) {
    this.program = program;
    this.count = program.variableCount();
  }

  /** The program with other code, which may use what has been written here. */
  public Program finish(
      List<Binding> bindings, List<Program.Entry> entries, List<Program.Specification> claims) {
    return program.withCode(bindings, entries, claims).extended(externals, count);
  }

  public Variable variable(String name, Type type) {
    return new Variable(count++, name, type);
  }

  public List<Variable> variables(List<Type> types) {
    return types.stream().map(type -> variable("", type)).toList();
  }

  public Expr let(Expr value, Function<Variable, Expr> rest) {
    if (value instanceof Variable variable) {
      return rest.apply(variable);
    }
    Variable variable = variable("", value.type());
    return block(new Binding.Let(variable, value), rest.apply(variable));
  }

  /** Evaluates some expressions from left to right. */
  public Expr letAll(List<Expr> values, Function<List<Operand>, Expr> rest) {
    List<Binding> bindings = new ArrayList<>();
    List<Operand> operands = new ArrayList<>();
    for (Expr value : values) {
      if (value instanceof Operand operand) {
        operands.add(operand);
      } else {
        Variable variable = variable("", value.type());
        bindings.add(new Binding.Let(variable, value));
        operands.add(variable);
      }
    }
    return block(bindings, rest.apply(operands));
  }

  public Expr then(Expr statement, Expr rest) {
    return letAll(List.of(statement), unused -> rest);
  }

  public static Expr block(Binding binding, Expr result) {
    return block(List.of(binding), result);
  }

  public static Expr block(List<Binding> bindings, Expr result) {
    if (result instanceof Expr.Block inner) {
      return new Expr.Block(
          Stream.concat(bindings.stream(), inner.bindings().stream()).toList(), inner.result());
    }
    return bindings.isEmpty() ? result : new Expr.Block(List.copyOf(bindings), result);
  }

  public static Expr.Lambda lambda(List<Variable> parameters, Expr body) {
    Type type = Type.function(parameters.stream().map(Variable::type).toList(), body.type());
    return new Expr.Lambda(parameters, body, type, PLACE);
  }

  public static Expr apply(Variable function, List<? extends Operand> arguments) {
    return arguments.isEmpty()
        ? function
        : new Expr.Apply(
            function,
            List.copyOf(arguments),
            Type.resultOf(function.type(), arguments.size()),
            PLACE);
  }

  public static Expr operation(Primitive primitive, Type type, Operand... operands) {
    return new Expr.Operation(primitive, List.of(operands), type, PLACE);
  }

  /** Defines a function, whose body may call it, and applies it. */
  public Expr recursively(
      Operand argument, Type result, BiFunction<Variable, Variable, Expr> body) {
    Variable self = variable("", new Type.Arrow(argument.type(), result));
    Variable parameter = variable("", argument.type());
    Binding.Member member =
        new Binding.Member(self, lambda(List.of(parameter), body.apply(self, parameter)));
    return block(new Binding.Rec(List.of(member)), apply(self, List.of(argument)));
  }

  /** Never returns and never fails, so the run counts for nothing. */
  public Expr stop(Type type) {
    return recursively(Constant.UNIT, type, (self, unit) -> apply(self, List.of(unit)));
  }

  /** Any one of the alternatives. */
  public Expr either(List<Expr> alternatives, Type type) {
    if (alternatives.size() <= 1) {
      return alternatives.isEmpty() ? stop(type) : alternatives.get(0);
    }
    int half = alternatives.size() / 2;
    return let(
        operation(Primitive.RANDOM_BOOL, Type.BOOL),
        choice ->
            new Expr.If(
                choice,
                either(alternatives.subList(0, half), type),
                either(alternatives.subList(half, alternatives.size()), type),
                type));
  }

  /** Any number of the statements, in any order. */
  public Expr repeat(List<Expr> statements) {
    if (statements.isEmpty()) {
      return Constant.UNIT;
    }
    return recursively(
        Constant.UNIT,
        Type.UNIT,
        (self, unit) ->
            either(
                List.of(
                    Constant.UNIT, then(either(statements, Type.UNIT), apply(self, List.of(unit)))),
                Type.UNIT));
  }

  /** Evaluates the body, and goes on with its result or with the exception that it raises. */
  public Expr attempt(
      Expr body, Function<Variable, Expr> returned, Function<Variable, Expr> handler) {
    Variable result = variable("", body.type());
    Variable exception = variable("", program.exceptions());
    Expr rest = returned.apply(result);
    return new Expr.Try(body, result, rest, exception, handler.apply(exception), rest.type());
  }

  /** Raises {@code Assert_failure}. */
  public Expr fail(Expr.Cause cause, Type type, Span place) {
    return let(
        new Expr.Construct(assertFailure(), List.of()),
        exception -> new Expr.Raise(exception, cause, type, place));
  }

  public Variant.Constructor assertFailure() {
    return exception("Assert_failure");
  }

  public Variant exceptions() {
    return program.exceptions();
  }

  /** An exception of the standard library that the program uses. */
  public Variant.Constructor exception(String name) {
    return program.exceptions().standardConstructor(name).orElseThrow();
  }

  /** Calls a new external, which returns any value that keeps its contract. */
  public Expr.CallExternal choose(String name, Refined contract, List<Operand> arguments) {
    External external = new External(name, contract.type(), Optional.of(contract), PLACE);
    externals.add(external);
    return new Expr.CallExternal(
        external, arguments, contract.after(arguments.size()).type(), PLACE);
  }
}
