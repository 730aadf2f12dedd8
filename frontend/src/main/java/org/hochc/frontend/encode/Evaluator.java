package org.hochc.frontend.encode;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hochc.core.logic.Formula;
import org.hochc.frontend.ir.Binding;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Operand;
import org.hochc.frontend.ir.Variable;

/** Evaluates the body of one call, or the top level, symbolically along a path. */
final class Evaluator {
  private final Encoder encoder;
  private final Map<Variable, Value> environment;

  Evaluator(Encoder encoder, Map<Variable, Value> environment) {
    this.encoder = encoder;
    this.environment = environment;
  }

  /** The value of an expression, which means nothing if the path has ended. */
  Value evaluate(Path path, Expr expr, Target target) {
    encoder.deadline.check();
    if (path.ended()) {
      return Value.UNKNOWN;
    }
    if (expr instanceof Operand operand) {
      return valueOf(operand);
    }
    if (expr instanceof Expr.Block block) {
      run(path, block.bindings());
      return evaluate(path, block.result(), target);
    }
    if (expr instanceof Expr.Lambda lambda) {
      return close(new Variable(-1, "", lambda.type()), lambda);
    }
    if (expr instanceof Expr.Apply apply) {
      return encoder.calls.apply(
          path,
          valueOf(apply.function()),
          encoder.layouts.of(apply.function()),
          valuesOf(apply.arguments()),
          target);
    }
    if (expr instanceof Expr.If choice) {
      Formula condition = Value.formula(valueOf(choice.condition()));
      Fork fork = new Fork(encoder, path, target);
      fork.arm(condition, arm -> evaluate(arm, choice.then(), target));
      fork.arm(Formula.not(condition), arm -> evaluate(arm, choice.otherwise(), target));
      return fork.join();
    }
    if (expr instanceof Expr.Tuple tuple) {
      return new Value.Tuple(valuesOf(tuple.components()));
    }
    if (expr instanceof Expr.Project project) {
      return ((Value.Tuple) valueOf(project.tuple())).parts().get(project.index());
    }
    if (expr instanceof Expr.Construct construct) {
      return new Value.Built(construct.constructor(), valuesOf(construct.fields()));
    }
    if (expr instanceof Expr.Switch choice) {
      return choose(path, choice, target);
    }
    if (expr instanceof Expr.Operation operation) {
      return encoder.primitives.apply(path, operation, valuesOf(operation.operands()), target);
    }
    if (expr instanceof Expr.Raise raise) {
      encoder.exceptions.raise(path, valueOf(raise.exception()), raise.span());
      return Value.UNKNOWN;
    }
    if (expr instanceof Expr.Try attempt) {
      return attempt(path, attempt, target);
    }
    if (expr instanceof Expr.CallExternal call) {
      List<Layout> layouts = call.arguments().stream().map(encoder.layouts::of).toList();
      return new Contract(encoder)
          .callExternal(path, call.external(), valuesOf(call.arguments()), layouts, target);
    }
    throw new AssertionError(expr);
  }

  void run(Path path, List<Binding> bindings) {
    for (Binding binding : bindings) {
      if (path.ended()) {
        return;
      }
      if (binding instanceof Binding.Rec rec) {
        new Group(rec.members(), environment, encoder.flow).bindIn(environment);
      } else if (binding instanceof Binding.Let let) {
        environment.put(
            let.variable(),
            let.value() instanceof Expr.Lambda lambda
                ? close(let.variable(), lambda)
                : evaluateFor(path, let.value(), let.variable()));
      }
    }
  }

  Value valueOf(Operand operand) {
    return operand instanceof Constant constant
        ? encoder.primitives.literal(constant)
        : Objects.requireNonNull(environment.get((Variable) operand));
  }

  private List<Value> valuesOf(List<Operand> operands) {
    return operands.stream().map(this::valueOf).toList();
  }

  private Value evaluateFor(Path path, Expr expr, Variable variable) {
    Target target = Target.named(encoder.layouts.of(variable), variable.name());
    return encoder.packing.small(
        path, evaluate(path, expr, target), target.layout(), target.name());
  }

  private Value close(Variable name, Expr.Lambda lambda) {
    Binding.Member member = new Binding.Member(name, lambda);
    return new Value.Closure(
        new Group(List.of(member), environment, encoder.flow), member, List.of());
  }

  private Value choose(Path path, Expr.Switch choice, Target target) {
    Value subject = valueOf(choice.subject());
    Layout layout = encoder.layouts.of(choice.subject());
    Fork fork = new Fork(encoder, path, target);
    List<Formula> missed = new ArrayList<>();
    for (Expr.Case next : choice.cases()) {
      Formula test = Variants.test(subject, layout, next.constructor());
      missed.add(Formula.not(test));
      fork.arm(
          test,
          arm -> {
            List<Value> fields = encoder.variants.fields(arm, subject, layout, next);
            for (int i = 0; i < fields.size(); i++) {
              environment.put(next.fields().get(i), fields.get(i));
            }
            return evaluate(arm, next.body(), target);
          });
    }
    choice
        .otherwise()
        .ifPresent(
            rest ->
                fork.arm(
                    Formula.and(missed),
                    arm -> {
                      if (layout instanceof Layout.Summary
                          && subject instanceof Value.Packed packed) {
                        arm.assume(Ranges.natural(packed.lastTerm()));
                      }
                      return evaluate(arm, rest, target);
                    }));
    return fork.join();
  }

  private Value attempt(Path path, Expr.Try attempt, Target target) {
    Path body = path.branch();
    environment.put(attempt.result(), evaluateFor(body, attempt.body(), attempt.result()));
    return encoder.exceptions.handle(
        path,
        body,
        target,
        arm -> evaluate(arm, attempt.returned(), target),
        (arm, exception) -> {
          environment.put(attempt.exception(), exception);
          return evaluate(arm, attempt.handler(), target);
        });
  }
}
