package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.List;
import java.util.Optional;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;

/** Turns into syntax trees the expressions that can stand as arguments. */
final class AtomReader {
  private final Leaves leaves;
  private final ExpressionReader expressions;

  AtomReader(Leaves leaves, ExpressionReader expressions) {
    this.leaves = leaves;
    this.expressions = expressions;
  }

  Expression simple(OCamlParser.SimpleContext simple) {
    return simple(simple, leaves.span(simple));
  }

  Expression simple(OCamlParser.SimpleContext simple, Span span) {
    if (simple.getChildCount() == 1) {
      return atom(simple.atom(), span);
    }
    List<OCamlParser.SelectorContext> selectors = simple.selector();
    leaves.enter(selectors.size(), span);
    Expression result = atom(simple.atom(), leaves.span(simple.atom()));
    for (OCamlParser.SelectorContext selector : selectors) {
      result =
          selected(
              result,
              selector,
              selector.stop.equals(simple.stop) ? span : result.span().to(leaves.span(selector)));
    }
    return leaves.leave(selectors.size(), result);
  }

  private Expression selected(Expression whole, OCamlParser.SelectorContext selector, Span span) {
    if (selector.HASH() != null) {
      return new Expression.Refused(new Unsupported("A method call", false, span));
    }
    if (selector.HASH_OPERATOR() != null) {
      return ExpressionReader.call(
          Name.of(selector.start.getText(), leaves.span(selector.start)),
          span,
          whole,
          atom(selector.atom(), leaves.span(selector.atom())));
    }
    if (selector.lowerName() != null) {
      return new Expression.GetField(whole, leaves.name(selector.lowerName()), span);
    }
    return ExpressionReader.call(
        getter(selector),
        span,
        whole,
        hasSeveralIndices(selector)
            ? new Expression.ArrayOf(
                expressions.expressions(selector.sequence().expression()), span)
            : expressions.sequence(selector.sequence()));
  }

  private static boolean hasSeveralIndices(OCamlParser.SelectorContext index) {
    return index.DOT_OPERATOR() != null && index.sequence().expression(1) != null;
  }

  private Name getter(OCamlParser.SelectorContext index) {
    Span span = leaves.span(index);
    if (index.DOT_OPERATOR() != null) {
      return Name.of(
          index.start.getText()
              + index.open.getText()
              + (hasSeveralIndices(index) ? ";.." : "")
              + index.stop.getText(),
          span);
    }
    List<String> module =
        switch (index.open.getType()) {
          case OCamlLexer.LPAREN -> List.of("Array");
          case OCamlLexer.LBRACKET -> List.of("String");
          default -> List.of("Bigarray", "Array1");
        };
    return new Name(module, "get", span);
  }

  /** {@code target <- value}. */
  static Expression store(Expression target, Expression value, Span span) {
    if (target instanceof Expression.GetField get) {
      return new Expression.SetField(get.record(), get.field(), value, span);
    }
    if (target instanceof Expression.Apply index
        && index.function() instanceof Expression.Identifier get
        && get.span().text().startsWith(".")) {
      List<String> module = get.name().modules();
      return ExpressionReader.call(
          new Name(module, module.isEmpty() ? get.name().last() + "<-" : "set", get.span()),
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

  private Expression atom(OCamlParser.AtomContext atom, Span span) {
    return switch (atom.start.getType()) {
      case OCamlLexer.PREFIX -> {
        leaves.enter(1, span);
        yield leaves.leave(
            1,
            ExpressionReader.call(
                Name.of(atom.start.getText(), leaves.span(atom.start)),
                span,
                atom(atom.atom(), leaves.span(atom.atom()))));
      }
      case OCamlLexer.BEGIN ->
          atom.sequence() == null
              ? new Expression.Literal(Constant.UNIT, span)
              : expressions.sequence(atom.sequence(), span);
      case OCamlLexer.TAG -> new Expression.Tag(leaves.tag(atom.TAG()), Optional.empty(), span);
      case OCamlLexer.BOXED_INTEGER ->
          new Expression.Boxed(Literals.boxed(leaves.span(atom)), span);
      case OCamlLexer.EXTENSION ->
          new Expression.Refused(new Unsupported(Unsupported.EXTENSION, false, span));
      case OCamlLexer.OBJECT, OCamlLexer.NEW, OCamlLexer.COPY_OPEN ->
          new Expression.Refused(
              new Unsupported(Unsupported.OBJECT, isInert(atom.object()), leaves.span(atom.start)));
      default ->
          atom.literal() != null
              ? new Expression.Literal(leaves.constant(atom.literal(), false), span)
              : qualified(atom, span);
    };
  }

  /** Making an object evaluates its variables, its initialisers and those of what it inherits. */
  private boolean isInert(OCamlParser.ObjectContext object) {
    return object.OBJECT() != null
        && object.member().stream()
            .allMatch(
                member ->
                    member.METHOD() != null
                        || (member.VAL() != null
                            && member.sequence() != null
                            && Inertness.of(expressions.sequence(member.sequence()))));
  }

  private Expression qualified(OCamlParser.AtomContext atom, Span span) {
    List<String> modules = leaves.modules(atom.QUALIFIER());
    if (atom.valueName() != null) {
      return new Expression.Identifier(
          new Name(modules, leaves.valueName(atom.valueName()), leaves.span(atom)), span);
    }
    if (atom.UIDENT() != null) {
      return new Expression.Construct(
          new Name(modules, leaves.constructorName(atom.UIDENT()), leaves.span(atom)),
          Optional.empty(),
          span);
    }
    OCamlParser.BracketedContext inner = atom.bracketed();
    if (modules.isEmpty()) {
      return bracketed(inner, span);
    }
    boolean grouping = inner.sequence() != null && inner.type().isEmpty();
    return new Expression.Local(
        new Item.Open(new ModuleExpression.Reference(leaves.module(atom.QUALIFIER())), false),
        grouping ? expressions.sequence(inner.sequence()) : bracketed(inner, leaves.span(inner)),
        span);
  }

  private Expression bracketed(OCamlParser.BracketedContext phrase, Span span) {
    if (phrase.LPAREN() != null) {
      return parenthesised(phrase, span);
    }
    if (phrase.LBRACE() != null) {
      return new Expression.RecordOf(
          Optional.ofNullable(phrase.simple()).map(this::simple),
          phrase.field().stream().map(this::field).toList(),
          span);
    }
    List<Expression> elements =
        phrase.elements() == null
            ? List.of()
            : expressions.expressions(phrase.elements().expression());
    return phrase.LBRACKET() != null
        ? new Expression.ListOf(elements, span)
        : new Expression.ArrayOf(elements, span);
  }

  private Expression parenthesised(OCamlParser.BracketedContext phrase, Span span) {
    if (phrase.MODULE() != null) {
      return new Expression.Refused(
          new Unsupported(
              Unsupported.PACKAGE,
              Inertness.of(new ModuleReader(leaves).module(phrase.module())),
              span));
    }
    if (phrase.sequence() == null) {
      return new Expression.Literal(Constant.UNIT, span);
    }
    if (phrase.type().isEmpty()) {
      return expressions.sequence(phrase.sequence(), span);
    }
    Expression value = expressions.sequence(phrase.sequence());
    if (phrase.COLON() != null) {
      value = new Expression.Annotated(value, new TypeReader(leaves).type(phrase.type(0)), span);
    }
    return phrase.target == null ? value : expressions.coerced(value, phrase.target, span);
  }

  private Expression.FieldValue field(OCamlParser.FieldContext field) {
    Name name = leaves.name(field.lowerName());
    Expression value =
        field.expression() == null
            ? ExpressionReader.identifier(Name.of(name.last(), name.span()))
            : expressions.expression(field.expression());
    return new Expression.FieldValue(name, expressions.annotated(value, field.type()));
  }
}
