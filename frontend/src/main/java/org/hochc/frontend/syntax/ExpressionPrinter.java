package org.hochc.frontend.syntax;

import java.util.List;
import org.hochc.frontend.ir.ConstantText;

/** Writes expressions and patterns, each so that it can stand as an argument. */
final class ExpressionPrinter {
  private ExpressionPrinter() {}

  static String values(Item.Values values) {
    return (values.recursive() ? "let rec " : "let ")
        + Printer.join(
            values.definitions(),
            definition -> head(definition) + " = " + expression(definition.value()),
            "\nand ");
  }

  private static String head(Item.Definition definition) {
    return !definition.quantified().isEmpty()
            && definition.pattern() instanceof Pattern.Annotated name
        ? pattern(name.pattern())
            + " : "
            + String.join(" ", definition.quantified())
            + " . "
            + Printer.arrows(name.type())
        : pattern(definition.pattern());
  }

  static String expression(Expression expression) {
    if (expression instanceof Expression.Literal literal) {
      return ConstantText.of(literal.value());
    }
    if (expression instanceof Expression.Identifier identifier) {
      return identifier.name().toString();
    }
    if (expression instanceof Expression.ListOf list) {
      return "[" + expressions(list.elements(), "; ") + "]";
    }
    if (expression instanceof Expression.ArrayOf array) {
      return "[|" + expressions(array.elements(), "; ") + "|]";
    }
    if (expression instanceof Expression.RecordOf record) {
      return "{ "
          + record.base().map(base -> expression(base) + " with ").orElse("")
          + Printer.join(
              record.fields(), field -> field.field() + " = " + expression(field.value()), "; ")
          + " }";
    }
    return "(" + compound(expression) + ")";
  }

  private static String expressions(List<Expression> expressions, String separator) {
    return Printer.join(expressions, ExpressionPrinter::expression, separator);
  }

  private static String compound(Expression expression) {
    if (expression instanceof Expression.Apply apply) {
      return application(apply);
    }
    if (expression instanceof Expression.Construct construct) {
      return construct.name().last().equals("::")
          ? expressions(
              ((Expression.Tuple) construct.argument().orElseThrow()).components(), " :: ")
          : construct.name()
              + construct.argument().map(argument -> " " + expression(argument)).orElse("");
    }
    if (expression instanceof Expression.Tuple tuple) {
      return expressions(tuple.components(), ", ");
    }
    if (expression instanceof Expression.Sequence sequence) {
      return expressions(sequence.steps(), ";\n");
    }
    if (expression instanceof Expression.GetField get) {
      return "(" + expression(get.record()) + ")." + get.field();
    }
    if (expression instanceof Expression.SetField set) {
      return "(" + expression(set.record()) + ")." + set.field() + " <- " + expression(set.value());
    }
    if (expression instanceof Expression.Assert assertion) {
      return "assert " + expression(assertion.condition());
    }
    if (expression instanceof Expression.Annotated annotated) {
      return expression(annotated.expression()) + " : " + Printer.arrows(annotated.type());
    }
    if (expression instanceof Expression.Let let) {
      return values(let.values()) + " in\n" + expression(let.body());
    }
    if (expression instanceof Expression.Open open) {
      return "let open " + open.module() + " in " + expression(open.body());
    }
    if (expression instanceof Expression.Fun fun) {
      return "fun "
          + Printer.join(fun.parameters(), ExpressionPrinter::parameter, " ")
          + " -> "
          + expression(fun.body());
    }
    if (expression instanceof Expression.Cases cases) {
      return "function" + arms(cases.arms());
    }
    if (expression instanceof Expression.Match match) {
      return "match " + expression(match.subject()) + " with" + arms(match.arms());
    }
    if (expression instanceof Expression.Try attempt) {
      return "try " + expression(attempt.body()) + " with" + arms(attempt.arms());
    }
    if (expression instanceof Expression.If test) {
      return "if "
          + expression(test.condition())
          + " then "
          + expression(test.then())
          + test.otherwise().map(otherwise -> " else " + expression(otherwise)).orElse("");
    }
    if (expression instanceof Expression.While loop) {
      return "while " + expression(loop.condition()) + " do " + expression(loop.body()) + " done";
    }
    if (expression instanceof Expression.For loop) {
      return "for "
          + loop.index()
          + " = "
          + expression(loop.first())
          + (loop.upwards() ? " to " : " downto ")
          + expression(loop.last())
          + " do "
          + expression(loop.body())
          + " done";
    }
    throw new AssertionError(expression);
  }

  private static String application(Expression.Apply apply) {
    List<Expression.Argument> arguments = apply.arguments();
    if (apply.function() instanceof Expression.Identifier operator
        && isInfix(operator.name())
        && arguments.size() == 2
        && arguments.stream().allMatch(argument -> argument.label().isPositional())) {
      return expression(arguments.get(0).value())
          + " "
          + operator.name().last()
          + " "
          + expression(arguments.get(1).value());
    }
    return expression(apply.function())
        + " "
        + Printer.join(
            arguments, argument -> argument.label().prefix() + expression(argument.value()), " ");
  }

  private static boolean isInfix(Name name) {
    return name.modules().isEmpty()
        && Name.isOperator(name.last())
        && !Name.isBindingOperator(name.last())
        && (name.last().equals("!=") || "!~?".indexOf(name.last().charAt(0)) < 0);
  }

  private static String parameter(Expression.Parameter parameter) {
    String pattern = pattern(parameter.pattern());
    return parameter.label().prefix()
        + parameter
            .defaultValue()
            .map(value -> "(" + pattern + " = " + expression(value) + ")")
            .orElse(pattern);
  }

  private static String arms(List<Expression.Arm> arms) {
    return Printer.join(
        arms,
        arm ->
            "\n| "
                + pattern(arm.pattern())
                + arm.guard().map(guard -> " when " + expression(guard)).orElse("")
                + " -> "
                + expression(arm.body()),
        "");
  }

  private static String pattern(Pattern pattern) {
    if (pattern instanceof Pattern.Any) {
      return "_";
    }
    if (pattern instanceof Pattern.Named named) {
      return Name.written(named.name());
    }
    if (pattern instanceof Pattern.Literal literal) {
      return ConstantText.of(literal.value());
    }
    if (pattern instanceof Pattern.ListOf list) {
      return "[" + patterns(list.elements(), "; ") + "]";
    }
    if (pattern instanceof Pattern.ArrayOf array) {
      return "[|" + patterns(array.elements(), "; ") + "|]";
    }
    if (pattern instanceof Pattern.RecordOf record) {
      return "{ "
          + Printer.join(
              record.fields(), field -> field.field() + " = " + pattern(field.pattern()), "; ")
          + " }";
    }
    return "(" + compound(pattern) + ")";
  }

  private static String patterns(List<Pattern> patterns, String separator) {
    return Printer.join(patterns, ExpressionPrinter::pattern, separator);
  }

  private static String compound(Pattern pattern) {
    if (pattern instanceof Pattern.Construct construct) {
      return construct.name().last().equals("::")
          ? patterns(((Pattern.Tuple) construct.argument().orElseThrow()).components(), " :: ")
          : construct.name()
              + construct.argument().map(argument -> " " + pattern(argument)).orElse("");
    }
    if (pattern instanceof Pattern.Tuple tuple) {
      return patterns(tuple.components(), ", ");
    }
    if (pattern instanceof Pattern.Range range) {
      return ConstantText.of(range.first()) + " .. " + ConstantText.of(range.last());
    }
    if (pattern instanceof Pattern.Or or) {
      return pattern(or.left()) + " | " + pattern(or.right());
    }
    if (pattern instanceof Pattern.Alias alias) {
      return pattern(alias.pattern()) + " as " + Name.written(alias.name());
    }
    if (pattern instanceof Pattern.Annotated annotated) {
      return pattern(annotated.pattern()) + " : " + Printer.arrows(annotated.type());
    }
    if (pattern instanceof Pattern.Raised raised) {
      return "exception " + pattern(raised.pattern());
    }
    throw new AssertionError(pattern);
  }
}
