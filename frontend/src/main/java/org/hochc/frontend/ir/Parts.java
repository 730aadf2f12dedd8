package org.hochc.frontend.ir;

import java.util.ArrayList;
import java.util.List;

/** One level of an expression, for walks that treat all its kinds alike. */
public final class Parts {
  private Parts() {}

  /** The expressions directly inside one, operands included, in the order in which they stand. */
  public static List<Expr> of(Expr expr) {
    List<Expr> parts = new ArrayList<>();
    if (expr instanceof Expr.Block block) {
      for (Binding binding : block.bindings()) {
        if (binding instanceof Binding.Let let) {
          parts.add(let.value());
        } else {
          ((Binding.Rec) binding).members().forEach(member -> parts.add(member.lambda()));
        }
      }
      parts.add(block.result());
    } else if (expr instanceof Expr.Lambda lambda) {
      parts.add(lambda.body());
    } else if (expr instanceof Expr.Apply apply) {
      parts.add(apply.function());
      parts.addAll(apply.arguments());
    } else if (expr instanceof Expr.If test) {
      parts.addAll(List.of(test.condition(), test.then(), test.otherwise()));
    } else if (expr instanceof Expr.Tuple tuple) {
      parts.addAll(tuple.components());
    } else if (expr instanceof Expr.Project project) {
      parts.add(project.tuple());
    } else if (expr instanceof Expr.Construct construct) {
      parts.addAll(construct.fields());
    } else if (expr instanceof Expr.Switch choice) {
      parts.add(choice.subject());
      choice.cases().forEach(branch -> parts.add(branch.body()));
      choice.otherwise().ifPresent(parts::add);
    } else if (expr instanceof Expr.Operation operation) {
      parts.addAll(operation.operands());
    } else if (expr instanceof Expr.Raise raise) {
      parts.add(raise.exception());
    } else if (expr instanceof Expr.Try attempt) {
      parts.addAll(List.of(attempt.body(), attempt.returned(), attempt.handler()));
    } else if (expr instanceof Expr.CallExternal call) {
      parts.addAll(call.arguments());
    } else if (!(expr instanceof Operand)) {
      throw new AssertionError(expr);
    }
    return parts;
  }

  /** The variables that an expression binds for the expressions directly inside it. */
  public static List<Variable> boundBy(Expr expr) {
    List<Variable> variables = new ArrayList<>();
    if (expr instanceof Expr.Block block) {
      for (Binding binding : block.bindings()) {
        if (binding instanceof Binding.Let let) {
          variables.add(let.variable());
        } else {
          ((Binding.Rec) binding).members().forEach(member -> variables.add(member.variable()));
        }
      }
    } else if (expr instanceof Expr.Lambda lambda) {
      variables.addAll(lambda.parameters());
    } else if (expr instanceof Expr.Switch choice) {
      choice.cases().forEach(branch -> variables.addAll(branch.fields()));
    } else if (expr instanceof Expr.Try attempt) {
      variables.addAll(List.of(attempt.result(), attempt.exception()));
    }
    return variables;
  }
}
