package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.antlr.v4.runtime.Token;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Label;
import org.jspecify.annotations.Nullable;

/**
 * Turns the parse trees of expressions into syntax trees. A span that is passed down is that of the
 * outermost brackets around the phrase, which is where OCaml reports a failure.
 */
final class ExpressionReader {
  private final Leaves leaves;
  private final TypeReader types;
  private final PatternReader patterns;
  private final AtomReader atoms;

  ExpressionReader(Leaves leaves) {
    this.leaves = leaves;
    this.types = new TypeReader(leaves);
    this.patterns = new PatternReader(leaves);
    this.atoms = new AtomReader(leaves, this);
  }

  DefinitionReader definitions() {
    return new DefinitionReader(leaves, this);
  }

  Expression sequence(OCamlParser.SequenceContext sequence) {
    return sequence(sequence, leaves.span(sequence));
  }

  Expression sequence(OCamlParser.SequenceContext sequence, Span span) {
    if (sequence.getChildCount() == 1) {
      return expression(sequence.expression(0), span);
    }
    List<Expression> steps = expressions(sequence.expression());
    return steps.size() == 1 ? steps.get(0) : new Expression.Sequence(steps, span);
  }

  List<Expression> expressions(List<OCamlParser.ExpressionContext> expressions) {
    List<Expression> read = new ArrayList<>();
    for (OCamlParser.ExpressionContext expression : expressions) {
      read.add(expression(expression));
    }
    return read;
  }

  Expression expression(OCamlParser.ExpressionContext expression) {
    return expression(expression, leaves.span(expression));
  }

  private Expression expression(OCamlParser.ExpressionContext expression, Span span) {
    leaves.enter(1, span);
    return leaves.leave(1, read(expression, span));
  }

  private Expression read(OCamlParser.ExpressionContext expression, Span span) {
    if (Tokens.extensionOf(expression.start).isPresent()) {
      return new Expression.Refused(
          new Unsupported(Unsupported.EXTENSION, false, leaves.span(expression.start)));
    }
    if (expression instanceof OCamlParser.ApplicationContext application) {
      return application(application, span);
    }
    if (expression instanceof OCamlParser.InfixContext infix) {
      return infix(infix, span, this::expression);
    }
    if (expression instanceof OCamlParser.ConditionalContext test) {
      return new Expression.If(
          sequence(test.sequence()),
          expression(test.branch(0).expression()),
          test.ELSE() == null
              ? Optional.empty()
              : Optional.of(expression(test.branch(1).expression())),
          span);
    }
    if (expression instanceof OCamlParser.LocalContext let) {
      return local(let, span);
    }
    if (expression instanceof OCamlParser.OperatorLetContext let) {
      return definitions().operatorLet(let, span);
    }
    if (expression instanceof OCamlParser.AssertionContext assertion) {
      Expression operand = atoms.simple(assertion.simple());
      return assertion.LAZY() != null
          ? new Expression.Lazy(operand, span)
          : new Expression.Assert(operand, span);
    }
    if (expression instanceof OCamlParser.SignedContext signed) {
      return signed(signed, span);
    }
    if (expression instanceof OCamlParser.AbstractionContext fun) {
      Expression body = sequence(fun.sequence());
      return definitions()
          .function(
              fun.parameter(),
              fun.appliedType() == null
                  ? body
                  : new Expression.Annotated(body, types.applied(fun.appliedType()), body.span()),
              span);
    }
    if (expression instanceof OCamlParser.CasesContext cases) {
      return new Expression.Cases(arms(cases.arms()), span);
    }
    if (expression instanceof OCamlParser.MatchingContext match) {
      Expression subject = sequence(match.sequence());
      return match.TRY() == null
          ? new Expression.Match(subject, arms(match.arms()), span)
          : new Expression.Try(subject, arms(match.arms()), span);
    }
    if (expression instanceof OCamlParser.WhileLoopContext loop) {
      return new Expression.While(sequence(loop.sequence(0)), sequence(loop.sequence(1)), span);
    }
    if (expression instanceof OCamlParser.ForLoopContext loop) {
      return new Expression.For(
          loop.loopIndex().getText().replaceAll("[()]", ""),
          sequence(loop.sequence(0)),
          loop.TO() != null,
          sequence(loop.sequence(1)),
          sequence(loop.sequence(2)),
          span);
    }
    throw new AssertionError(expression);
  }

  private Expression local(OCamlParser.LocalContext let, Span span) {
    if (let.IN() == null) {
      throw Faults.syntax(leaves.span(let.start), "Syntax error: this `let` has no `in`.");
    }
    return let.scopedItem() != null
        ? new Expression.Local(
            new ItemReader(leaves).scoped(let.scopedItem()).get(0), sequence(let.sequence()), span)
        : new Expression.Let(
            definitions().values(let.REC() != null, let.binding()), sequence(let.sequence()), span);
  }

  /** Each arm is tried inside the failure of the one before. */
  private List<Expression.Arm> arms(OCamlParser.ArmsContext arms) {
    List<Expression.Arm> read = new ArrayList<>();
    for (OCamlParser.ArmContext arm : arms.arm()) {
      leaves.enter(1, leaves.span(arm));
      Span span = leaves.span(arm);
      // The body `.` says that no value reaches the arm.
      read.add(
          new Expression.Arm(
              arm.EFFECT() != null
                  ? new Pattern.Refused(Unsupported.inert("An effect", span))
                  : patterns.pattern(arm.pattern()),
              arm.guard == null ? Optional.empty() : Optional.of(sequence(arm.guard)),
              arm.body == null
                  ? new Expression.Assert(new Expression.Literal(Constant.FALSE, span), span)
                  : sequence(arm.body)));
    }
    return leaves.leave(read.size(), read);
  }

  private Expression application(OCamlParser.ApplicationContext application, Span span) {
    if (application.getChildCount() == 1) {
      return atoms.simple(application.simple(), span);
    }
    Expression head = atoms.simple(application.simple());
    List<Expression.Argument> arguments = new ArrayList<>();
    for (OCamlParser.ArgumentContext argument : application.argument()) {
      arguments.add(argument(argument));
    }
    Limit.NESTING.check(arguments.size(), span);
    int last = application.simple().stop.getType();
    if (head instanceof Expression.Construct construct && last == OCamlLexer.UIDENT) {
      return new Expression.Construct(construct.name(), only(arguments, head, span), span);
    }
    if (head instanceof Expression.Tag tag && last == OCamlLexer.TAG) {
      return new Expression.Tag(tag.name(), only(arguments, head, span), span);
    }
    return new Expression.Apply(head, arguments, span);
  }

  private static Optional<Expression> only(
      List<Expression.Argument> arguments, Expression constructor, Span span) {
    if (arguments.size() > 1 || !arguments.get(0).label().isPositional()) {
      throw Faults.syntax(
          span,
          "Syntax error: the arguments of a constructor are written as one tuple: "
              + constructor.span().text()
              + " (a, b).");
    }
    return Optional.of(arguments.get(0).value());
  }

  private Expression.Argument argument(OCamlParser.ArgumentContext argument) {
    Label label =
        argument.mark == null
            ? Label.NONE
            : leaves.label(
                argument.mark, argument.LIDENT() == null ? null : argument.LIDENT().getSymbol());
    return new Expression.Argument(
        label,
        argument.simple() == null
            ? annotated(identifier(Name.of(label.name(), leaves.span(argument))), argument.type())
            : atoms.simple(argument.simple()));
  }

  private Expression signed(OCamlParser.SignedContext signed, Span span) {
    Expression operand = expression(signed.expression());
    String sign = signed.sign.getText();
    boolean real =
        operand instanceof Expression.Literal constant && constant.value() instanceof Constant.Real;
    boolean whole =
        operand instanceof Expression.Boxed
            || (operand instanceof Expression.Literal constant
                && constant.value() instanceof Constant.Int);
    if ((sign.startsWith("+") && real) || (sign.equals("+") && whole)) {
      return operand;
    }
    if (operand instanceof Expression.Boxed boxed && sign.equals("-")) {
      return new Expression.Boxed(boxed.value().negated(), span);
    }
    if (operand instanceof Expression.Literal literal && sign.startsWith("-")) {
      if (literal.value() instanceof Constant.Real number) {
        return new Expression.Literal(new Constant.Real(-number.value()), span);
      }
      if (literal.value() instanceof Constant.Int number && sign.equals("-")) {
        return new Expression.Literal(Literals.wrapped(-number.value().longValue()), span);
      }
    }
    return call(Name.of("~" + sign, leaves.span(signed.sign)), span, operand);
  }

  private Expression infix(
      OCamlParser.InfixContext infix,
      Span span,
      Function<OCamlParser.ExpressionContext, Expression> lastOperand) {
    Token operator = infix.operator;
    if (operator.getType() == OCamlLexer.COMMA) {
      return tuple(infix, span, lastOperand);
    }
    if (operator.getType() == OCamlLexer.STORE) {
      return store(infix.expression(0), infix.expression(1), span);
    }
    Expression left = expression(infix.expression(0));
    Expression right = lastOperand.apply(infix.expression(1));
    Name name = Name.of(operator.getText(), leaves.span(operator));
    return switch (operator.getType()) {
      case OCamlLexer.CONS ->
          new Expression.Construct(
              name, Optional.of(new Expression.Tuple(List.of(left, right), span)), span);
      default -> call(name, span, left, right);
    };
  }

  /** The target of {@code <-} is the last operand before it: {@code f @@ (r.x <- 1)}. */
  private Expression store(
      OCamlParser.ExpressionContext before, OCamlParser.ExpressionContext value, Span span) {
    leaves.enter(1, span);
    return leaves.leave(
        1,
        before instanceof OCamlParser.InfixContext infix
            ? infix(infix, span, last -> store(last, value, leaves.span(last)))
            : AtomReader.store(expression(before), expression(value), span));
  }

  private Expression tuple(
      OCamlParser.InfixContext last,
      Span span,
      Function<OCamlParser.ExpressionContext, Expression> lastOperand) {
    Deque<OCamlParser.ExpressionContext> components = new ArrayDeque<>();
    OCamlParser.ExpressionContext rest = last.expression(0);
    while (rest instanceof OCamlParser.InfixContext pair && pair.COMMA() != null) {
      components.push(pair.expression(1));
      rest = pair.expression(0);
    }
    components.push(rest);
    List<Expression> read = expressions(List.copyOf(components));
    read.add(lastOperand.apply(last.expression(1)));
    return new Expression.Tuple(read, span);
  }

  Expression annotated(Expression value, OCamlParser.@Nullable TypeContext type) {
    return type == null ? value : new Expression.Annotated(value, types.type(type), value.span());
  }

  Expression coerced(Expression value, OCamlParser.TypeContext type, Span span) {
    return new Expression.Coerced(value, types.type(type), span);
  }

  static Expression identifier(Name name) {
    return new Expression.Identifier(name, name.span());
  }

  static Expression call(Name function, Span span, Expression... operands) {
    List<Expression.Argument> arguments = new ArrayList<>();
    for (Expression operand : operands) {
      arguments.add(new Expression.Argument(Label.NONE, operand));
    }
    return new Expression.Apply(identifier(function), arguments, span);
  }
}
