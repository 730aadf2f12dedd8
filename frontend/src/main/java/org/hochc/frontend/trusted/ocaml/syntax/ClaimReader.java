package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayList;
import java.util.List;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Label;

/** Reads the string of a specification or a contract, in place, so that its errors are located. */
final class ClaimReader {
  private final Leaves leaves;
  private final TypeReader types;

  private ClaimReader(Leaves leaves) {
    this.leaves = leaves;
    this.types = new TypeReader(leaves);
  }

  static Item.Claim read(boolean contract, Span text, Span attribute) {
    Tokens tokens = new Tokens(text, true);
    ClaimReader reader = new ClaimReader(new Leaves(tokens));
    OCamlParser parser = Syntax.over(tokens);
    return contract
        ? reader.contract(parser.contract(), attribute)
        : reader.assertion(parser.assertionClaim(), attribute);
  }

  private Item.Claim contract(OCamlParser.ContractContext claim, Span span) {
    return new Item.Claim(
        true,
        Name.of(leaves.valueName(claim.valueName()), leaves.span(claim.valueName())),
        refined(claim.refined()),
        span);
  }

  private Item.Claim assertion(OCamlParser.AssertionClaimContext claim, Span span) {
    if (!claim.LIDENT().getText().equals("typeof") || !claim.COMPARISON().getText().equals("<:")) {
      throw Faults.syntax(
          span, "Syntax error: a specification is written \"typeof(name) <: type\".");
    }
    Name subject =
        claim.valueName() == null
            ? Name.of(
                leaves.operatorName(claim.OPERATOR_NAME()), leaves.span(claim.OPERATOR_NAME()))
            : new Name(
                leaves.modules(claim.QUALIFIER()),
                leaves.valueName(claim.valueName()),
                leaves.span(claim.valueName()));
    return new Item.Claim(false, subject, refined(claim.refined()), span);
  }

  private RefinedExpression refined(OCamlParser.RefinedContext type) {
    leaves.enter(1, leaves.span(type));
    List<RefinedExpression> components = type.refinedOperand().stream().map(this::operand).toList();
    RefinedExpression left =
        components.size() == 1 ? components.get(0) : new RefinedExpression.Tuple(components);
    if (type.LIDENT() != null) {
      left = new RefinedExpression.Named(type.LIDENT().getText(), left);
    }
    return leaves.leave(
        1,
        type.refined() == null ? left : new RefinedExpression.Arrow(left, refined(type.refined())));
  }

  private RefinedExpression operand(OCamlParser.RefinedOperandContext operand) {
    Span span = leaves.span(operand);
    List<RefinedExpression> arguments = new ArrayList<>();
    if (operand.LBRACE() != null) {
      arguments.add(
          new RefinedExpression.Subset(
              operand.LIDENT().getText(),
              types.type(operand.type()),
              new ExpressionReader(leaves).expression(operand.expression())));
    } else if (operand.TYPE_VARIABLE() != null) {
      arguments.add(
          new RefinedExpression.Plain(new TypeExpression.Named(operand.start.getText(), span)));
    }
    for (OCamlParser.RefinedContext argument : operand.refined()) {
      arguments.add(refined(argument));
    }
    if (arguments.size() == 1 && operand.typeName().isEmpty()) {
      return arguments.get(0);
    }
    return new RefinedExpression.Plain(
        types.apply(
            arguments.stream().map(argument -> plain(argument, span)).toList(),
            operand.typeName(),
            span));
  }

  private static TypeExpression plain(RefinedExpression type, Span span) {
    return switch (type.kind()) {
      case PLAIN -> ((RefinedExpression.Plain) type).type();
      case TUPLE ->
          TypeReader.product(
              ((RefinedExpression.Tuple) type)
                  .components().stream().map(component -> plain(component, span)).toList());
      case ARROW -> {
        RefinedExpression.Arrow arrow = (RefinedExpression.Arrow) type;
        yield new TypeExpression.Arrow(
            Label.NONE, plain(arrow.parameter(), span), plain(arrow.result(), span), span);
      }
      case SUBSET, NAMED ->
          throw Faults.unsupported(
              span, "A refinement of the argument of a type, such as the elements of a list,");
    };
  }
}
