package org.hochc.frontend.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.hochc.frontend.ir.Binding;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.ir.Expr;
import org.hochc.frontend.ir.Operand;
import org.hochc.frontend.ir.Program;
import org.hochc.frontend.ir.Variable;

/** The expressions inside an expression. */
public final class Subterms {
  private Subterms() {}

  /** The top level as one expression. */
  public static Expr topLevel(Program program) {
    return new Expr.Block(program.bindings(), Constant.UNIT);
  }

  /** Visits an expression and all those inside it, each before its parts. */
  public static void visit(Expr expr, Consumer<Expr> visitor) {
    visitor.accept(expr);
    of(expr).forEach(part -> visit(part, visitor));
  }

  /** The expressions that a binding evaluates. */
  static List<? extends Expr> of(Binding binding) {
    return binding instanceof Binding.Let let
        ? List.of(let.value())
        : ((Binding.Rec) binding).members().stream().map(Binding.Member::lambda).toList();
  }

  /** The expressions directly inside, operands included. */
  static List<Expr> of(Expr expr) {
    List<Expr> parts = new ArrayList<>();
    if (expr instanceof Expr.Block block) {
      block.bindings().forEach(binding -> parts.addAll(of(binding)));
      parts.add(block.result());
    } else if (expr instanceof Expr.Lambda lambda) {
      parts.add(lambda.body());
    } else if (expr instanceof Expr.Apply apply) {
      parts.add(apply.function());
      parts.addAll(apply.arguments());
    } else if (expr instanceof Expr.If choice) {
      Collections.addAll(parts, choice.condition(), choice.then(), choice.otherwise());
    } else if (expr instanceof Expr.Tuple tuple) {
      parts.addAll(tuple.components());
    } else if (expr instanceof Expr.Project project) {
      parts.add(project.tuple());
    } else if (expr instanceof Expr.Construct construct) {
      parts.addAll(construct.fields());
    } else if (expr instanceof Expr.Switch choice) {
      parts.add(choice.subject());
      choice.cases().forEach(arm -> parts.add(arm.body()));
      choice.otherwise().ifPresent(parts::add);
    } else if (expr instanceof Expr.Operation operation) {
      parts.addAll(operation.operands());
    } else if (expr instanceof Expr.Raise raise) {
      parts.add(raise.exception());
    } else if (expr instanceof Expr.Try attempt) {
      Collections.addAll(parts, attempt.body(), attempt.returned(), attempt.handler());
    } else if (expr instanceof Expr.CallExternal call) {
      parts.addAll(call.arguments());
    } else if (!(expr instanceof Operand)) {
      throw new AssertionError(expr);
    }
    return parts;
  }

  /** The variables that a binding binds. */
  public static List<Variable> boundBy(Binding binding) {
    return binding instanceof Binding.Let let
        ? List.of(let.variable())
        : ((Binding.Rec) binding).members().stream().map(Binding.Member::variable).toList();
  }

  /** The variables that an expression itself binds. */
  static List<Variable> boundBy(Expr expr) {
    if (expr instanceof Expr.Block block) {
      return block.bindings().stream().flatMap(binding -> boundBy(binding).stream()).toList();
    }
    if (expr instanceof Expr.Switch choice) {
      return choice.cases().stream().flatMap(arm -> arm.fields().stream()).toList();
    }
    if (expr instanceof Expr.Try attempt) {
      return List.of(attempt.result(), attempt.exception());
    }
    return expr instanceof Expr.Lambda lambda ? lambda.parameters() : List.of();
  }
}
