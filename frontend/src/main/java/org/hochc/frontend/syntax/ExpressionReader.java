package org.hochc.frontend.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hochc.core.source.Span;
import org.hochc.frontend.ir.Constant;
import org.hochc.frontend.ir.Label;
import org.jspecify.annotations.Nullable;

/**
 * Turns the parse trees of expressions into syntax trees. A span that is passed down is that of the
 * outermost brackets around the phrase, which is where OCaml reports a failure.
 */
final class ExpressionReader {
  private final Leaves leaves;
  private final TypeReader types;
  private final PatternReader patterns;

  ExpressionReader(Leaves leaves) {
    this.leaves = leaves;
    this.types = new TypeReader(leaves);
    this.patterns = new PatternReader(leaves);
  }

  DefinitionReader definitions() {
    return new DefinitionReader(leaves, this);
  }

  Expression sequence(OCamlParser.SequenceContext sequence) {
    return sequence(sequence, leaves.span(sequence));
  }

  private Expression sequence(OCamlParser.SequenceContext sequence, Span span) {
    if (sequence.getChildCount() == 1) {
      return expression(sequence.expression(0), span);
    }
    List<Expression> steps = expressions(sequence.expression());
    return steps.size() == 1 ? steps.get(0) : new Expression.Sequence(steps, span);
  }

  private List<Expression> expressions(List<OCamlParser.ExpressionContext> expressions) {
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
    if (expression instanceof OCamlParser.ApplicationContext application) {
      return application(application, span);
    }
    if (expression instanceof OCamlParser.InfixContext infix) {
      return infix(infix, span);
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
      if (let.IN() == null) {
        throw Faults.syntax(leaves.span(let.start), "Syntax error: this `let` has no `in`.");
      }
      return let.OPEN() != null
          ? new Expression.Open(leaves.name(let.upperName()), sequence(let.sequence()), span)
          : new Expression.Let(
              definitions().values(let.REC() != null, let.binding()),
              sequence(let.sequence()),
              span);
    }
    if (expression instanceof OCamlParser.OperatorLetContext let) {
      return definitions().operatorLet(let, span);
    }
    if (expression instanceof OCamlParser.AssertionContext assertion) {
      return new Expression.Assert(simple(assertion.simple()), span);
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
          loop.index.getText(),
          sequence(loop.sequence(0)),
          loop.TO() != null,
          sequence(loop.sequence(1)),
          sequence(loop.sequence(2)),
          span);
    }
    throw new AssertionError(expression);
  }

  /** Each arm is tried inside the failure of the one before. */
  private List<Expression.Arm> arms(OCamlParser.ArmsContext arms) {
    List<Expression.Arm> read = new ArrayList<>();
    for (OCamlParser.ArmContext arm : arms.arm()) {
      leaves.enter(1, leaves.span(arm));
      read.add(
          new Expression.Arm(
              patterns.pattern(arm.pattern()),
              arm.guard == null ? Optional.empty() : Optional.of(sequence(arm.guard)),
              sequence(arm.body)));
    }
    return leaves.leave(read.size(), read);
  }

  private Expression application(OCamlParser.ApplicationContext application, Span span) {
    if (application.getChildCount() == 1) {
      return simple(application.simple(), span);
    }
    Expression head = simple(application.simple());
    List<Expression.Argument> arguments = new ArrayList<>();
    for (OCamlParser.ArgumentContext argument : application.argument()) {
      arguments.add(argument(argument));
    }
    Limit.NESTING.check(arguments.size(), span);
    if (head instanceof Expression.Construct construct
        && application.simple().stop.getType() == OCamlLexer.UIDENT) {
      if (arguments.size() > 1 || !arguments.get(0).label().isPositional()) {
        throw Faults.syntax(
            span,
            "Syntax error: the arguments of a constructor are written as one tuple: "
                + construct.name()
                + " (a, b).");
      }
      return new Expression.Construct(
          construct.name(), Optional.of(arguments.get(0).value()), span);
    }
    return new Expression.Apply(head, arguments, span);
  }

  private Expression.Argument argument(OCamlParser.ArgumentContext argument) {
    Label label =
        argument.mark == null ? Label.NONE : leaves.label(argument.mark, argument.LIDENT());
    return new Expression.Argument(
        label,
        argument.simple() == null
            ? identifier(Name.of(label.name(), leaves.span(argument)))
            : simple(argument.simple()));
  }

  private Expression signed(OCamlParser.SignedContext signed, Span span) {
    Expression operand = expression(signed.expression());
    String sign = signed.sign.getText();
    if (operand instanceof Expression.Literal literal && sign.startsWith("-")) {
      if (literal.value() instanceof Constant.Real real) {
        return new Expression.Literal(new Constant.Real(-real.value()), span);
      }
      if (literal.value() instanceof Constant.Int number && sign.equals("-")) {
        return new Expression.Literal(Literals.wrapped(-number.value().longValue()), span);
      }
    }
    return call(Name.of("~" + sign, leaves.span(signed.sign)), span, operand);
  }

  private Expression infix(OCamlParser.InfixContext infix, Span span) {
    Token operator = infix.operator;
    if (operator.getType() == OCamlLexer.COMMA) {
      return tuple(infix, span);
    }
    Expression left = expression(infix.expression(0));
    Expression right = expression(infix.expression(1));
    Name name = Name.of(operator.getText(), leaves.span(operator));
    return switch (operator.getType()) {
      case OCamlLexer.CONS ->
          new Expression.Construct(
              name, Optional.of(new Expression.Tuple(List.of(left, right), span)), span);
      case OCamlLexer.STORE -> store(left, right, span);
      default -> call(name, span, left, right);
    };
  }

  private Expression tuple(OCamlParser.InfixContext last, Span span) {
    Deque<OCamlParser.ExpressionContext> components = new ArrayDeque<>();
    OCamlParser.ExpressionContext rest = last;
    while (rest instanceof OCamlParser.InfixContext pair && pair.COMMA() != null) {
      components.push(pair.expression(1));
      rest = pair.expression(0);
    }
    components.push(rest);
    return new Expression.Tuple(expressions(List.copyOf(components)), span);
  }

  private static Expression store(Expression target, Expression value, Span span) {
    if (target instanceof Expression.GetField get) {
      return new Expression.SetField(get.record(), get.field(), value, span);
    }
    if (target instanceof Expression.Apply index
        && index.function() instanceof Expression.Identifier get
        && get.span().text().startsWith(".")) {
      return call(
          new Name(get.name().modules(), "set", get.span()),
          span,
          index.arguments().get(0).value(),
          index.arguments().get(1).value(),
          value);
    }
    throw Faults.syntax(
        target.span(),
        "Syntax error: `<-` changes a field or an element of an array. A reference is changed with"
            + " `:=`.");
  }

  private Expression simple(OCamlParser.SimpleContext simple) {
    return simple(simple, leaves.span(simple));
  }

  private Expression simple(OCamlParser.SimpleContext simple, Span span) {
    if (simple.getChildCount() == 1) {
      return atom(simple.atom(), span);
    }
    List<OCamlParser.SelectorContext> selectors = simple.selector();
    leaves.enter(selectors.size(), span);
    Expression result = atom(simple.atom(), leaves.span(simple.atom()));
    for (OCamlParser.SelectorContext selector : selectors) {
      Span whole =
          selector.stop.equals(simple.stop) ? span : result.span().to(leaves.span(selector));
      result =
          selector.lowerName() != null
              ? new Expression.GetField(result, leaves.name(selector.lowerName()), whole)
              : call(
                  new Name(
                      List.of(selector.LPAREN() != null ? "Array" : "String"),
                      "get",
                      leaves.span(selector)),
                  whole,
                  result,
                  sequence(selector.sequence()));
    }
    return leaves.leave(selectors.size(), result);
  }

  private Expression atom(OCamlParser.AtomContext atom, Span span) {
    if (atom.literal() != null) {
      return new Expression.Literal(leaves.constant(atom.literal(), false), span);
    }
    if (atom.PREFIX() != null) {
      leaves.enter(1, span);
      return leaves.leave(
          1,
          call(
              Name.of(atom.start.getText(), leaves.span(atom.start)),
              span,
              atom(atom.atom(), leaves.span(atom.atom()))));
    }
    if (atom.BEGIN() != null) {
      return atom.sequence() == null
          ? new Expression.Literal(Constant.UNIT, span)
          : sequence(atom.sequence(), span);
    }
    List<TerminalNode> qualifiers = atom.QUALIFIER();
    List<String> modules = leaves.modules(qualifiers);
    if (atom.valueName() != null) {
      return new Expression.Identifier(
          new Name(modules, leaves.valueName(atom.valueName()), leaves.span(atom)), span);
    }
    if (atom.UIDENT() != null) {
      return new Expression.Construct(
          new Name(modules, atom.UIDENT().getText(), leaves.span(atom)), Optional.empty(), span);
    }
    if (modules.isEmpty()) {
      return bracketed(atom.bracketed(), span);
    }
    int last = modules.size() - 1;
    Name module =
        new Name(
            modules.subList(0, last),
            modules.get(last),
            leaves.span(atom.start).to(leaves.span(qualifiers.get(last))));
    OCamlParser.BracketedContext inner = atom.bracketed();
    boolean grouping = inner.sequence() != null && inner.type() == null;
    return new Expression.Open(
        module, grouping ? sequence(inner.sequence()) : bracketed(inner, leaves.span(inner)), span);
  }

  private Expression bracketed(OCamlParser.BracketedContext phrase, Span span) {
    if (phrase.LPAREN() != null) {
      if (phrase.sequence() == null) {
        return new Expression.Literal(Constant.UNIT, span);
      }
      return phrase.type() == null
          ? sequence(phrase.sequence(), span)
          : new Expression.Annotated(sequence(phrase.sequence()), types.type(phrase.type()), span);
    }
    if (phrase.LBRACE() != null) {
      return new Expression.RecordOf(
          Optional.ofNullable(phrase.simple()).map(this::simple),
          phrase.field().stream().map(this::field).toList(),
          span);
    }
    List<Expression> elements =
        phrase.elements() == null ? List.of() : expressions(phrase.elements().expression());
    return phrase.LBRACKET() != null
        ? new Expression.ListOf(elements, span)
        : new Expression.ArrayOf(elements, span);
  }

  private Expression.FieldValue field(OCamlParser.FieldContext field) {
    Name name = leaves.name(field.lowerName());
    Expression value =
        field.expression() == null
            ? identifier(Name.of(name.last(), name.span()))
            : expression(field.expression());
    return new Expression.FieldValue(name, annotated(value, field.type()));
  }

  Expression annotated(Expression value, OCamlParser.@Nullable TypeContext type) {
    return type == null ? value : new Expression.Annotated(value, types.type(type), value.span());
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
