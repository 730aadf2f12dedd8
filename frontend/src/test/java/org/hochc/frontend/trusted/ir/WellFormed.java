package org.hochc.frontend.trusted.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks that each variable is bound once and used in its scope, and that the types agree. */
public final class WellFormed {
  private final Set<Variable> bound = new HashSet<>();
  private final Set<Variable> scope = new HashSet<>();

  private WellFormed() {}

  /** Checks a program as the compiler gives it, with code for each of its definitions. */
  public static void check(Program program) {
    WellFormed checker = checkCode(program);
    program
        .definitions()
        .forEach(
            definition ->
                definition.instances().forEach(instance -> checker.check(instance.variable())));
  }

  /** Checks a program that was rewritten, and so may have lost the code that it does not run. */
  public static void checkRewritten(Program program) {
    checkCode(program);
  }

  private static WellFormed checkCode(Program program) {
    WellFormed checker = new WellFormed();
    checker.bindings(program.bindings());
    program.entries().forEach(entry -> checker.check(entry.variable()));
    program
        .specifications()
        .forEach(claim -> checker.expect(claim.type().type(), claim.subject().variable()));
    return checker;
  }

  private void bind(Variable variable) {
    assertTrue(bound.add(variable), () -> variable + " is bound twice");
    scope.add(variable);
  }

  private void bindings(List<Binding> bindings) {
    for (Binding binding : bindings) {
      if (binding instanceof Binding.Let let) {
        expect(let.variable().type(), let.value());
        bind(let.variable());
      } else {
        List<Binding.Member> members = ((Binding.Rec) binding).members();
        members.forEach(member -> bind(member.variable()));
        members.forEach(member -> expect(member.variable().type(), member.lambda()));
      }
    }
  }

  private void expect(Type type, Expr expr) {
    assertEquals(type, expr.type());
    check(expr);
  }

  private void under(List<Variable> variables, Type type, Expr body) {
    variables.forEach(this::bind);
    expect(type, body);
    variables.forEach(scope::remove);
  }

  private void check(Expr expr) {
    if (expr instanceof Variable variable) {
      assertTrue(scope.contains(variable), () -> variable + " is not in scope");
    } else if (expr instanceof Expr.Block block) {
      assertFalse(block.result() instanceof Expr.Block);
      bindings(block.bindings());
      check(block.result());
      Parts.boundBy(block).forEach(scope::remove);
    } else if (expr instanceof Expr.Lambda lambda) {
      assertEquals(lambda.type(), Type.function(types(lambda.parameters()), lambda.body().type()));
      under(lambda.parameters(), lambda.body().type(), lambda.body());
    } else if (expr instanceof Expr.If test) {
      expect(Type.BOOL, test.condition());
      expect(test.type(), test.then());
      expect(test.type(), test.otherwise());
    } else if (expr instanceof Expr.Switch choice) {
      checkSwitch(choice);
    } else if (expr instanceof Expr.Try attempt) {
      expect(attempt.result().type(), attempt.body());
      under(List.of(attempt.result()), attempt.type(), attempt.returned());
      under(List.of(attempt.exception()), attempt.type(), attempt.handler());
    } else {
      checkOperands(expr);
      Parts.of(expr).forEach(this::check);
    }
  }

  private void checkSwitch(Expr.Switch choice) {
    check(choice.subject());
    Variant type = (Variant) choice.subject().type();
    assertEquals(
        choice.cases().size(),
        choice.cases().stream().map(Expr.Case::constructor).distinct().count());
    assertEquals(
        type.style() == Variant.Style.EXCEPTION
            || choice.cases().size() < type.constructors().size(),
        choice.otherwise().isPresent());
    for (Expr.Case branch : choice.cases()) {
      assertEquals(type, branch.constructor().type());
      assertEquals(branch.constructor().fields(), types(branch.fields()));
      under(branch.fields(), choice.type(), branch.body());
    }
    choice.otherwise().ifPresent(body -> expect(choice.type(), body));
  }

  private static void checkOperands(Expr expr) {
    if (expr instanceof Expr.Apply apply) {
      assertEquals(apply.function().type(), Type.function(types(apply.arguments()), apply.type()));
    } else if (expr instanceof Expr.Tuple tuple) {
      assertEquals(tuple.type().components(), types(tuple.components()));
    } else if (expr instanceof Expr.Construct construct) {
      assertEquals(construct.constructor().fields(), types(construct.fields()));
    }
  }

  private static List<Type> types(List<? extends Operand> operands) {
    return operands.stream().map(Operand::type).toList();
  }
}
