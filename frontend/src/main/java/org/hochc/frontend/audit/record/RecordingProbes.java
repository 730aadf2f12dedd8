package org.hochc.frontend.audit.record;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Binding;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Expr;
import org.hochc.frontend.trusted.ir.External;
import org.hochc.frontend.trusted.ir.Operand;
import org.hochc.frontend.trusted.ir.Primitive;
import org.hochc.frontend.trusted.ir.Program;
import org.hochc.frontend.trusted.ir.Type;
import org.hochc.frontend.trusted.ir.Variable;
import org.hochc.frontend.trusted.run.machine.Code;

/**
 * Rewrites a program so that it reports what it does, by calls of externals. The interpreter so
 * needs no support for recording. Each function begins by asking for a number for its invocation,
 * which it passes to every later probe.
 */
final class RecordingProbes {
  /** What a probe reports, and the operands that follow the number of the invocation. */
  enum Event {
    /** The number is that of the enclosing invocation, and the parameters follow. */
    ENTERS,
    BINDS,
    /** An application or a read of an array comes next. */
    BEGINS,
    PASSES,
    ALLOCATES,
    RETURNS
  }

  /** One probe, about a lambda, a variable, an application or an operation. */
  record Probe(Event event, Expr subject) {}

  private final IdentityHashMap<Expr.CallExternal, Probe> probes = new IdentityHashMap<>();
  private final Span nowhere;
  private final External external;
  private final Code code;
  private int variables;

  RecordingProbes(Program program) {
    nowhere = new Span(program.source(), 0, 0);
    external = new External("probe", Type.UNIT, Optional.empty(), nowhere);
    variables = program.variableCount();
    List<Binding> bindings = bindings(program.bindings(), Constant.of(0));
    code = Code.of(program.withCode(bindings, program.entries(), program.specifications()));
  }

  Code code() {
    return code;
  }

  /** The probe that a call of an external is, unless the call is the program's own. */
  Optional<Probe> at(Expr.CallExternal call) {
    return Optional.ofNullable(probes.get(call));
  }

  private Binding.Let probe(
      Event event, Expr subject, Operand invocation, List<? extends Operand> values) {
    List<Operand> operands =
        Stream.<Operand>concat(Stream.of(invocation), values.stream()).toList();
    Expr.CallExternal call = new Expr.CallExternal(external, operands, Type.INT, nowhere);
    probes.put(call, new Probe(event, subject));
    return named(call);
  }

  private Binding.Let named(Expr value) {
    return new Binding.Let(new Variable(variables++, "", value.type()), value);
  }

  private Binding binds(Variable variable, Operand invocation) {
    return probe(Event.BINDS, variable, invocation, List.of(variable));
  }

  private List<Binding> bindings(List<Binding> bindings, Operand invocation) {
    List<Binding> all = new ArrayList<>();
    for (Binding binding : bindings) {
      switch (binding.kind()) {
        case LET -> {
          Binding.Let let = (Binding.Let) binding;
          all.add(new Binding.Let(let.variable(), rewrite(let.value(), invocation)));
          all.add(binds(let.variable(), invocation));
        }
        case REC ->
            all.add(
                new Binding.Rec(
                    ((Binding.Rec) binding)
                        .members().stream()
                            .map(
                                m ->
                                    new Binding.Member(
                                        m.variable(), function(m.lambda(), invocation)))
                            .toList()));
      }
    }
    return all;
  }

  private Expr rewrite(Expr expr, Operand invocation) {
    return switch (expr.kind()) {
      case VARIABLE, CONSTANT, TUPLE, PROJECT, CONSTRUCT, RAISE, CALL_EXTERNAL -> expr;
      case BLOCK -> {
        Expr.Block e = (Expr.Block) expr;
        yield new Expr.Block(bindings(e.bindings(), invocation), rewrite(e.result(), invocation));
      }
      case LAMBDA -> function((Expr.Lambda) expr, invocation);
      case APPLY -> application((Expr.Apply) expr, invocation);
      case OPERATION -> operation((Expr.Operation) expr, invocation);
      case IF -> {
        Expr.If e = (Expr.If) expr;
        yield new Expr.If(
            e.condition(),
            rewrite(e.then(), invocation),
            rewrite(e.otherwise(), invocation),
            e.type());
      }
      case SWITCH -> {
        Expr.Switch e = (Expr.Switch) expr;
        yield new Expr.Switch(
            e.subject(),
            e.cases().stream()
                .map(
                    c ->
                        new Expr.Case(
                            c.constructor(), c.fields(), arm(c.fields(), c.body(), invocation)))
                .toList(),
            e.otherwise().map(rest -> rewrite(rest, invocation)),
            e.type());
      }
      case TRY -> {
        Expr.Try e = (Expr.Try) expr;
        yield new Expr.Try(
            rewrite(e.body(), invocation),
            e.result(),
            arm(List.of(e.result()), e.returned(), invocation),
            e.exception(),
            arm(List.of(e.exception()), e.handler(), invocation),
            e.type());
      }
    };
  }

  private Expr arm(List<Variable> bound, Expr body, Operand invocation) {
    return new Expr.Block(
        bound.stream().map(variable -> binds(variable, invocation)).toList(),
        rewrite(body, invocation));
  }

  private Expr.Lambda function(Expr.Lambda lambda, Operand enclosing) {
    Binding.Let entry = probe(Event.ENTERS, lambda, enclosing, lambda.parameters());
    Binding.Let result = named(rewrite(lambda.body(), entry.variable()));
    Binding exit = probe(Event.RETURNS, lambda, entry.variable(), List.of(result.variable()));
    return new Expr.Lambda(
        lambda.parameters(),
        new Expr.Block(List.of(entry, result, exit), result.variable()),
        lambda.type(),
        lambda.span());
  }

  /** The arguments are passed one at a time, so that each invokes at most one function. */
  private Expr application(Expr.Apply apply, Operand invocation) {
    List<Binding> steps =
        new ArrayList<>(List.of(probe(Event.BEGINS, apply, invocation, List.of())));
    Variable value = apply.function();
    for (Operand argument : apply.arguments()) {
      Binding.Let step =
          named(
              new Expr.Apply(
                  value, List.of(argument), Type.resultOf(value.type(), 1), apply.span()));
      steps.add(probe(Event.PASSES, apply, invocation, List.of(argument)));
      steps.add(step);
      value = step.variable();
    }
    return new Expr.Block(steps, value);
  }

  private Expr operation(Expr.Operation operation, Operand invocation) {
    Primitive primitive = operation.primitive();
    if (primitive == Primitive.ARRAY_GET) {
      return new Expr.Block(
          List.of(probe(Event.BEGINS, operation, invocation, List.of())), operation);
    }
    if (primitive != Primitive.CELL_NEW
        && primitive != Primitive.ARRAY_MAKE
        && primitive != Primitive.ARRAY_OF) {
      return operation;
    }
    Binding.Let made = named(operation);
    return new Expr.Block(
        List.of(made, probe(Event.ALLOCATES, operation, invocation, List.of(made.variable()))),
        made.variable());
  }
}
