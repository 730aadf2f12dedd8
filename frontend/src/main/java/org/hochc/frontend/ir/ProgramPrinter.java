package org.hochc.frontend.ir;

import java.util.List;
import java.util.stream.Collectors;

/** Writes the core language for people who are debugging. The text does not read back. */
public final class ProgramPrinter {
  private final StringBuilder text = new StringBuilder();

  private ProgramPrinter() {}

  public static String print(Program program) {
    ProgramPrinter printer = new ProgramPrinter();
    printer.bindings(program.bindings(), "\n");
    program
        .entries()
        .forEach(entry -> printer.text.append("entry ").append(entry.variable()).append('\n'));
    return printer.text.toString();
  }

  private void bindings(List<Binding> bindings, String newline) {
    for (Binding binding : bindings) {
      if (binding instanceof Binding.Let let) {
        definition("let ", let.variable(), let.value(), newline);
      } else {
        ((Binding.Rec) binding)
            .members()
            .forEach(member -> definition("rec ", member.variable(), member.lambda(), newline));
      }
    }
  }

  private void definition(String keyword, Variable variable, Expr value, String newline) {
    text.append(keyword)
        .append(variable)
        .append(" : ")
        .append(TypeText.of(variable.type()))
        .append(" = ");
    expression(value, newline);
    text.append(newline);
  }

  private void expression(Expr expr, String newline) {
    if (expr instanceof Expr.Block block) {
      bindings(block.bindings(), newline);
      expression(block.result(), newline);
    } else if (expr instanceof Expr.Lambda lambda) {
      nested("fun" + operands(lambda.parameters()) + " ->", lambda.body(), newline);
    } else if (expr instanceof Expr.If test) {
      nested("if " + operand(test.condition()) + " then", test.then(), newline);
      nested(newline + "else", test.otherwise(), newline);
    } else if (expr instanceof Expr.Switch choice) {
      text.append("switch ").append(choice.subject());
      choice
          .cases()
          .forEach(
              branch ->
                  nested(
                      newline
                          + "| "
                          + branch.constructor().name()
                          + operands(branch.fields())
                          + " ->",
                      branch.body(),
                      newline));
      choice.otherwise().ifPresent(body -> nested(newline + "| _ ->", body, newline));
    } else if (expr instanceof Expr.Try attempt) {
      nested("try", attempt.body(), newline);
      nested(newline + "| " + attempt.result() + " ->", attempt.returned(), newline);
      nested(newline + "| exception " + attempt.exception() + " ->", attempt.handler(), newline);
    } else {
      text.append(
          expr instanceof Operand operand
              ? operand(operand)
              : head(expr) + operands(Parts.of(expr)));
    }
  }

  private void nested(String head, Expr body, String newline) {
    text.append(head).append(newline).append("  ");
    expression(body, newline + "  ");
  }

  private static String head(Expr expr) {
    if (expr instanceof Expr.Apply) {
      return "apply";
    }
    if (expr instanceof Expr.Tuple) {
      return "tuple";
    }
    if (expr instanceof Expr.Project project) {
      return "component " + project.index();
    }
    if (expr instanceof Expr.Construct construct) {
      return construct.constructor().name();
    }
    if (expr instanceof Expr.Operation operation) {
      return operation.primitive().name();
    }
    if (expr instanceof Expr.Raise raise) {
      return "raise " + raise.cause();
    }
    if (expr instanceof Expr.CallExternal call) {
      return "external " + call.external().name();
    }
    throw new AssertionError(expr);
  }

  private static String operands(List<? extends Expr> operands) {
    return operands.stream()
        .map(operand -> " " + operand((Operand) operand))
        .collect(Collectors.joining());
  }

  private static String operand(Operand operand) {
    return operand instanceof Constant constant ? ConstantText.of(constant) : operand.toString();
  }
}
