package org.hochc.frontend.present.syntax;

import java.util.List;
import java.util.Optional;
import org.hochc.frontend.trusted.ir.ConstantText;
import org.hochc.frontend.trusted.ocaml.syntax.Expression;
import org.hochc.frontend.trusted.ocaml.syntax.Item;
import org.hochc.frontend.trusted.ocaml.syntax.Name;
import org.hochc.frontend.trusted.ocaml.syntax.Pattern;

/** Writes expressions and patterns, each so that it can stand as an argument. */
final class ExpressionPrinter {
  private ExpressionPrinter() {}

  static String values(Item.Values values) {
    return (values.recursive() ? "let rec " : "let ")
        + SyntaxPrinter.join(
            values.definitions(),
            definition -> head(definition) + " = " + expression(definition.value()),
            "\nand ");
  }

  private static String head(Item.Definition definition) {
    return !definition.quantified().isEmpty()
            && definition.pattern() instanceof Pattern.Annotated name
        ? pattern(name.pattern())
            + " : "
            + (definition.quantified().get(0).startsWith("'") ? "" : "type ")
            + String.join(" ", definition.quantified())
            + " . "
            + TypePrinter.arrows(name.type())
        : pattern(definition.pattern());
  }

  static String expression(Expression expression) {
    return switch (expression.kind()) {
      case LITERAL -> ConstantText.of(((Expression.Literal) expression).value());
      case BOXED -> ((Expression.Boxed) expression).value().text();
      case IDENTIFIER -> ((Expression.Identifier) expression).name().toString();
      case LIST_OF -> "[" + expressions(((Expression.ListOf) expression).elements(), "; ") + "]";
      case ARRAY_OF ->
          "[|" + expressions(((Expression.ArrayOf) expression).elements(), "; ") + "|]";
      case RECORD_OF -> record((Expression.RecordOf) expression);
      case APPLY -> bracketed(application((Expression.Apply) expression));
      case CONSTRUCT -> construct((Expression.Construct) expression);
      case TAG -> {
        Expression.Tag tag = (Expression.Tag) expression;
        yield constructed("`" + tag.name(), tag.argument().map(ExpressionPrinter::expression));
      }
      case TUPLE -> bracketed(expressions(((Expression.Tuple) expression).components(), ", "));
      case SEQUENCE -> bracketed(expressions(((Expression.Sequence) expression).steps(), ";\n"));
      case GET_FIELD -> {
        Expression.GetField get = (Expression.GetField) expression;
        yield bracketed(field(get.record(), get.field()));
      }
      case SET_FIELD -> {
        Expression.SetField set = (Expression.SetField) expression;
        yield bracketed(field(set.record(), set.field()), "<-", expression(set.value()));
      }
      case ASSERT -> bracketed("assert", expression(((Expression.Assert) expression).condition()));
      case LAZY -> bracketed("lazy", expression(((Expression.Lazy) expression).body()));
      case ANNOTATED -> {
        Expression.Annotated inner = (Expression.Annotated) expression;
        yield bracketed(expression(inner.expression()), ":", TypePrinter.arrows(inner.type()));
      }
      case COERCED -> {
        Expression.Coerced inner = (Expression.Coerced) expression;
        yield bracketed(expression(inner.expression()), ":>", TypePrinter.arrows(inner.type()));
      }
      case LET -> {
        Expression.Let let = (Expression.Let) expression;
        yield bracketed(values(let.values()) + " in\n" + expression(let.body()));
      }
      case LOCAL -> {
        Expression.Local local = (Expression.Local) expression;
        yield bracketed("let", SyntaxPrinter.item(local.item()), "in", expression(local.body()));
      }
      case FUN -> {
        Expression.Fun fun = (Expression.Fun) expression;
        yield bracketed(
            "fun",
            SyntaxPrinter.join(fun.parameters(), ExpressionPrinter::parameter, " "),
            "->",
            expression(fun.body()));
      }
      case NEW_TYPE -> {
        Expression.NewType fun = (Expression.NewType) expression;
        yield bracketed("fun", bracketed("type", fun.name()), "->", expression(fun.body()));
      }
      case CASES -> bracketed("function" + arms(((Expression.Cases) expression).arms()));
      case MATCH -> {
        Expression.Match match = (Expression.Match) expression;
        yield bracketed("match", expression(match.subject()), "with" + arms(match.arms()));
      }
      case TRY -> {
        Expression.Try attempt = (Expression.Try) expression;
        yield bracketed("try", expression(attempt.body()), "with" + arms(attempt.arms()));
      }
      case IF -> conditional((Expression.If) expression);
      case WHILE -> {
        Expression.While loop = (Expression.While) expression;
        yield bracketed(
            "while", expression(loop.condition()), "do", expression(loop.body()), "done");
      }
      case FOR -> forLoop((Expression.For) expression);
      case REFUSED -> expression.span().text();
    };
  }

  private static String bracketed(String... words) {
    return "(" + String.join(" ", words) + ")";
  }

  private static String record(Expression.RecordOf record) {
    return "{ "
        + record.base().map(base -> expression(base) + " with ").orElse("")
        + SyntaxPrinter.join(
            record.fields(), field -> field.field() + " = " + expression(field.value()), "; ")
        + " }";
  }

  private static String field(Expression record, Name field) {
    return bracketed(expression(record)) + "." + field;
  }

  private static String construct(Expression.Construct construct) {
    return constructed(
        constructor(construct.name()), construct.argument().map(ExpressionPrinter::expression));
  }

  private static String constructor(Name name) {
    return name.toString().replace("::", "(::)");
  }

  private static String constructed(String constructor, Optional<String> argument) {
    return argument.map(given -> bracketed(constructor, given)).orElse(bracketed(constructor));
  }

  private static String conditional(Expression.If test) {
    return bracketed(
        "if",
        expression(test.condition()),
        "then",
        expression(test.then())
            + test.otherwise().map(otherwise -> " else " + expression(otherwise)).orElse(""));
  }

  private static String forLoop(Expression.For loop) {
    return bracketed(
        "for",
        loop.index(),
        "=",
        expression(loop.first()),
        loop.upwards() ? "to" : "downto",
        expression(loop.last()),
        "do",
        expression(loop.body()),
        "done");
  }

  private static String expressions(List<Expression> expressions, String separator) {
    return SyntaxPrinter.join(expressions, ExpressionPrinter::expression, separator);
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
        + SyntaxPrinter.join(
            arguments, argument -> argument.label().prefix() + expression(argument.value()), " ");
  }

  private static boolean isInfix(Name name) {
    return name.modules().isEmpty()
        && Name.isOperator(name.last())
        && !Name.isBindingOperator(name.last())
        && (name.last().equals("!=") || "!~?.".indexOf(name.last().charAt(0)) < 0);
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
    return SyntaxPrinter.join(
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
    return switch (pattern.kind()) {
      case ANY -> "_";
      case BOXED -> ((Pattern.Boxed) pattern).value().text();
      case NAMED -> Name.written(((Pattern.Named) pattern).name());
      case LITERAL -> ConstantText.of(((Pattern.Literal) pattern).value());
      case LIST_OF -> "[" + parts(pattern, "; ") + "]";
      case ARRAY_OF -> "[|" + parts(pattern, "; ") + "|]";
      case RECORD_OF ->
          "{ "
              + SyntaxPrinter.join(
                  ((Pattern.RecordOf) pattern).fields(),
                  field -> field.field() + " = " + pattern(field.pattern()),
                  "; ")
              + " }";
      case CONSTRUCT -> {
        Pattern.Construct construct = (Pattern.Construct) pattern;
        yield constructed(
            constructor(construct.name()), construct.argument().map(ExpressionPrinter::pattern));
      }
      case TAG -> {
        Pattern.Tag tag = (Pattern.Tag) pattern;
        yield constructed("`" + tag.name(), tag.argument().map(ExpressionPrinter::pattern));
      }
      case TAGS_OF -> bracketed("#" + ((Pattern.TagsOf) pattern).type());
      case TUPLE -> bracketed(parts(pattern, ", "));
      case OR -> bracketed(parts(pattern, " | "));
      case RANGE -> {
        Pattern.Range range = (Pattern.Range) pattern;
        yield bracketed(ConstantText.of(range.first()), "..", ConstantText.of(range.last()));
      }
      case ALIAS ->
          bracketed(parts(pattern, ""), "as", Name.written(((Pattern.Alias) pattern).name()));
      case ANNOTATED ->
          bracketed(
              parts(pattern, ""), ":", TypePrinter.arrows(((Pattern.Annotated) pattern).type()));
      case RAISED -> bracketed("exception", parts(pattern, ""));
      case LAZY -> bracketed("lazy", parts(pattern, ""));
      case OPEN -> ((Pattern.Open) pattern).module() + "." + bracketed(parts(pattern, ""));
      case REFUSED -> pattern.span().text();
    };
  }

  private static String parts(Pattern pattern, String separator) {
    return SyntaxPrinter.join(pattern.parts(), ExpressionPrinter::pattern, separator);
  }
}
