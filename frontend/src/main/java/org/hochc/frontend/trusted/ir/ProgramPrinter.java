package org.hochc.frontend.trusted.ir;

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
      switch (binding.kind()) {
        case LET ->
            definition(
                "let ",
                ((Binding.Let) binding).variable(),
                ((Binding.Let) binding).value(),
                newline);
        case REC ->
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
    switch (expr.kind()) {
      case VARIABLE, CONSTANT -> text.append(operand((Operand) expr));
      case BLOCK -> {
        Expr.Block block = (Expr.Block) expr;
        bindings(block.bindings(), newline);
        expression(block.result(), newline);
      }
      case LAMBDA -> {
        Expr.Lambda lambda = (Expr.Lambda) expr;
        nested("fun" + operands(lambda.parameters()) + " ->", lambda.body(), newline);
      }
      case IF -> {
        Expr.If test = (Expr.If) expr;
        nested("if " + operand(test.condition()) + " then", test.then(), newline);
        nested(newline + "else", test.otherwise(), newline);
      }
      case SWITCH -> choice((Expr.Switch) expr, newline);
      case TRY -> {
        Expr.Try attempt = (Expr.Try) expr;
        nested("try", attempt.body(), newline);
        nested(newline + "| " + attempt.result() + " ->", attempt.returned(), newline);
        nested(newline + "| exception " + attempt.exception() + " ->", attempt.handler(), newline);
      }
      case APPLY -> flat("apply", expr);
      case TUPLE -> flat("tuple", expr);
      case PROJECT -> flat("component " + ((Expr.Project) expr).index(), expr);
      case CONSTRUCT -> flat(((Expr.Construct) expr).constructor().name(), expr);
      case OPERATION -> flat(((Expr.Operation) expr).primitive().name(), expr);
      case RAISE -> flat("raise " + ((Expr.Raise) expr).cause(), expr);
      case CALL_EXTERNAL -> flat("external " + ((Expr.CallExternal) expr).external().name(), expr);
    }
  }

  private void choice(Expr.Switch choice, String newline) {
    text.append("switch ").append(choice.subject());
    for (Expr.Case branch : choice.cases()) {
      nested(
          newline + "| " + branch.constructor().name() + operands(branch.fields()) + " ->",
          branch.body(),
          newline);
    }
    choice.otherwise().ifPresent(body -> nested(newline + "| _ ->", body, newline));
  }

  private void flat(String head, Expr expr) {
    text.append(head).append(operands(Parts.of(expr)));
  }

  private void nested(String head, Expr body, String newline) {
    text.append(head).append(newline).append("  ");
    expression(body, newline + "  ");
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
