package org.hochc.frontend.trusted.ir;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Rebuilds one level of an expression. */
public final class Rewrite {
  private Rewrite() {}

  /** Changes the expressions directly inside one. An operand must stay an operand of its kind. */
  public static Expr parts(Expr expr, UnaryOperator<Expr> change) {
    return parts(expr, change, UnaryOperator.identity());
  }

  /** The same, and replaces each variable that it binds, before the expressions in its scope. */
  public static Expr parts(Expr expr, UnaryOperator<Expr> change, UnaryOperator<Variable> rename) {
    return switch (expr.kind()) {
      case VARIABLE, CONSTANT -> expr;
      case BLOCK -> {
        Expr.Block block = (Expr.Block) expr;
        yield Emitter.block(
            bindings(block.bindings(), change, rename), change.apply(block.result()));
      }
      case LAMBDA -> {
        Expr.Lambda lambda = (Expr.Lambda) expr;
        yield new Expr.Lambda(
            lambda.parameters().stream().map(rename).toList(),
            change.apply(lambda.body()),
            lambda.type(),
            lambda.span());
      }
      case APPLY -> {
        Expr.Apply apply = (Expr.Apply) expr;
        yield new Expr.Apply(
            (Variable) change.apply(apply.function()),
            operands(apply.arguments(), change),
            apply.type(),
            apply.span());
      }
      case IF -> {
        Expr.If test = (Expr.If) expr;
        yield new Expr.If(
            (Operand) change.apply(test.condition()),
            change.apply(test.then()),
            change.apply(test.otherwise()),
            test.type());
      }
      case TUPLE -> {
        Expr.Tuple tuple = (Expr.Tuple) expr;
        yield new Expr.Tuple(operands(tuple.components(), change), tuple.type());
      }
      case PROJECT -> {
        Expr.Project project = (Expr.Project) expr;
        yield new Expr.Project((Variable) change.apply(project.tuple()), project.index());
      }
      case CONSTRUCT -> {
        Expr.Construct construct = (Expr.Construct) expr;
        yield new Expr.Construct(construct.constructor(), operands(construct.fields(), change));
      }
      case SWITCH -> {
        Expr.Switch choice = (Expr.Switch) expr;
        yield new Expr.Switch(
            (Variable) change.apply(choice.subject()),
            choice.cases().stream()
                .map(
                    arm ->
                        new Expr.Case(
                            arm.constructor(),
                            arm.fields().stream().map(rename).toList(),
                            change.apply(arm.body())))
                .toList(),
            choice.otherwise().map(change),
            choice.type());
      }
      case OPERATION -> {
        Expr.Operation operation = (Expr.Operation) expr;
        yield new Expr.Operation(
            operation.primitive(),
            operands(operation.operands(), change),
            operation.type(),
            operation.span());
      }
      case RAISE -> {
        Expr.Raise raise = (Expr.Raise) expr;
        yield new Expr.Raise(
            (Variable) change.apply(raise.exception()), raise.cause(), raise.type(), raise.span());
      }
      case TRY -> {
        Expr.Try attempt = (Expr.Try) expr;
        yield new Expr.Try(
            change.apply(attempt.body()),
            rename.apply(attempt.result()),
            change.apply(attempt.returned()),
            rename.apply(attempt.exception()),
            change.apply(attempt.handler()),
            attempt.type());
      }
      case CALL_EXTERNAL -> {
        Expr.CallExternal call = (Expr.CallExternal) expr;
        yield new Expr.CallExternal(
            call.external(), operands(call.arguments(), change), call.type(), call.span());
      }
    };
  }

  /** Changes every expression that some bindings evaluate, each after those inside it. */
  public static List<Binding> everywhere(List<Binding> bindings, UnaryOperator<Expr> change) {
    return bindings(bindings, expr -> everywhere(expr, change), UnaryOperator.identity());
  }

  /** Changes an expression and all those inside it, each after its parts. */
  public static Expr everywhere(Expr expr, UnaryOperator<Expr> change) {
    return change.apply(parts(expr, part -> everywhere(part, change)));
  }

  private static List<Binding> bindings(
      List<Binding> bindings, UnaryOperator<Expr> change, UnaryOperator<Variable> rename) {
    return bindings.stream().map(binding -> parts(binding, change, rename)).toList();
  }

  /** Replaces the variables that a binding binds, and then changes its values. */
  public static Binding parts(
      Binding binding, UnaryOperator<Expr> change, UnaryOperator<Variable> rename) {
    List<Variable> bound = Walks.boundBy(binding).stream().map(rename).toList();
    List<Expr> values = Walks.valuesOf(binding).stream().<Expr>map(change).toList();
    return switch (binding.kind()) {
      case LET -> new Binding.Let(bound.get(0), values.get(0));
      case REC ->
          new Binding.Rec(
              IntStream.range(0, bound.size())
                  .mapToObj(i -> new Binding.Member(bound.get(i), (Expr.Lambda) values.get(i)))
                  .toList());
    };
  }

  private static List<Operand> operands(List<Operand> operands, UnaryOperator<Expr> change) {
    return operands.stream().map(operand -> (Operand) change.apply(operand)).toList();
  }
}
