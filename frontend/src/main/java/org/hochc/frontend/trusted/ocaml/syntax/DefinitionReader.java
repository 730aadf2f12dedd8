package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Label;
import org.jspecify.annotations.Nullable;

/** Turns the parse trees of bindings and parameters into syntax trees. */
final class DefinitionReader {
  private final Leaves leaves;
  private final PatternReader patterns;
  private final ExpressionReader expressions;

  DefinitionReader(Leaves leaves, ExpressionReader expressions) {
    this.leaves = leaves;
    this.patterns = new PatternReader(leaves);
    this.expressions = expressions;
  }

  Item.Values values(boolean recursive, List<OCamlParser.BindingContext> bindings) {
    List<Item.Definition> definitions = new ArrayList<>();
    for (OCamlParser.BindingContext binding : bindings) {
      definitions.add(definition(binding));
    }
    return new Item.Values(
        recursive,
        definitions,
        leaves.span(bindings.get(0)).to(leaves.span(bindings.get(bindings.size() - 1))));
  }

  private Item.Definition definition(OCamlParser.BindingContext binding) {
    Pattern pattern = patterns.pattern(binding.pattern());
    Expression value = expressions.sequence(binding.sequence());
    OCamlParser.TypeContext type = binding.COLON() == null ? null : binding.type(0);
    if (binding.target != null) {
      return definition(
          pattern,
          binding.parameter(),
          null,
          expressions.coerced(expressions.annotated(value, type), binding.target, value.span()));
    }
    OCamlParser.QuantifierContext quantifier = binding.quantifier();
    if (quantifier == null) {
      return definition(pattern, binding.parameter(), type, value);
    }
    if (!(pattern instanceof Pattern.Named) || !binding.parameter().isEmpty()) {
      throw Faults.syntax(
          leaves.span(quantifier),
          "Syntax error: an explicitly polymorphic type comes straight after a name.");
    }
    List<TerminalNode> names =
        quantifier.TYPE() == null ? quantifier.TYPE_VARIABLE() : quantifier.LIDENT();
    return new Item.Definition(
        patterns.annotated(pattern, type),
        names.stream().map(TerminalNode::getText).toList(),
        value);
  }

  private Item.Definition definition(OCamlParser.OperandContext operand) {
    Pattern pattern = patterns.pattern(operand.pattern());
    if (operand.sequence() != null) {
      return definition(
          pattern, operand.parameter(), operand.type(), expressions.sequence(operand.sequence()));
    }
    if (!(pattern instanceof Pattern.Named named)) {
      throw Faults.syntax(pattern.span(), "Syntax error: expected `=` after this pattern.");
    }
    return new Item.Definition(
        pattern, ExpressionReader.identifier(Name.of(named.name(), named.span())));
  }

  private Item.Definition definition(
      Pattern pattern,
      List<OCamlParser.ParameterContext> parameters,
      OCamlParser.@Nullable TypeContext type,
      Expression value) {
    if (parameters.isEmpty()) {
      return new Item.Definition(patterns.annotated(pattern, type), value);
    }
    if (!(pattern instanceof Pattern.Named)) {
      throw Faults.syntax(
          pattern.span(),
          "Syntax error: a function is defined under a name that starts with a small letter.");
    }
    return new Item.Definition(
        pattern,
        function(
            parameters,
            expressions.annotated(value, type),
            leaves.span(parameters.get(0)).to(value.span())));
  }

  Expression operatorLet(OCamlParser.OperatorLetContext let, Span span) {
    List<Name> operators =
        Stream.concat(Stream.of(let.LET_OPERATOR()), let.AND_OPERATOR().stream())
            .map(operator -> Name.of(operator.getText(), leaves.span(operator)))
            .toList();
    leaves.enter(operators.size(), span);
    List<Item.Definition> operands = let.operand().stream().map(this::definition).toList();
    return leaves.leave(
        operators.size(),
        BindingOperators.expand(operators, operands, expressions.sequence(let.sequence()), span));
  }

  Expression function(List<OCamlParser.ParameterContext> parameters, Expression body, Span span) {
    Limit.NESTING.check(parameters.size(), span);
    List<Expression.Parameter> read = new ArrayList<>();
    for (OCamlParser.ParameterContext parameter : parameters) {
      if (parameter.TYPE() != null) {
        Expression rest =
            function(parameters.subList(read.size() + 1, parameters.size()), body, span);
        for (int i = parameter.types.size() - 1; i >= 0; i--) {
          rest = new Expression.NewType(parameter.types.get(i).getText(), rest, span);
        }
        return read.isEmpty() ? rest : new Expression.Fun(read, rest, span);
      }
      read.add(parameter(parameter));
    }
    return read.isEmpty() ? body : new Expression.Fun(read, body, span);
  }

  private Expression.Parameter parameter(OCamlParser.ParameterContext parameter) {
    Span span = leaves.span(parameter);
    Label label =
        parameter.mark == null ? Label.NONE : leaves.label(parameter.mark, parameter.name);
    Pattern pattern =
        parameter.simplePattern() != null
            ? patterns.simple(parameter.simplePattern())
            : parameter.pattern() != null
                ? patterns.pattern(parameter.pattern())
                : new Pattern.Named(label.name(), leaves.span(parameter.name));
    if (parameter.sequence() != null && !label.isOptional()) {
      throw Faults.syntax(
          span, "Syntax error: only an optional parameter, written with `?`, has a default.");
    }
    return new Expression.Parameter(
        label,
        patterns.annotated(pattern, parameter.type()),
        parameter.sequence() == null
            ? Optional.empty()
            : Optional.of(expressions.sequence(parameter.sequence())),
        span);
  }
}
