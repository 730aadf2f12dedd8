package org.hochc.frontend.trusted.ocaml.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hochc.core.trusted.source.Span;
import org.hochc.frontend.trusted.ir.Constant;
import org.hochc.frontend.trusted.ir.Label;
import org.jspecify.annotations.Nullable;

/**
 * Reads the leaves of a parse tree (names, labels and literals) with their places, and counts the
 * depth of nesting. All the readers of one text share it.
 */
final class Leaves {
  private final Tokens tokens;
  private int depth;

  Leaves(Tokens tokens) {
    this.tokens = tokens;
  }

  Span span(ParserRuleContext phrase) {
    return tokens.span(phrase);
  }

  Span span(Token token) {
    return tokens.span(token);
  }

  Span span(TerminalNode node) {
    return tokens.span(node);
  }

  /** Goes down some levels of the tree; {@link #leave} comes back. */
  void enter(int levels, Span span) {
    depth += levels;
    Limit.NESTING.check(depth, span);
  }

  <T> T leave(int levels, T result) {
    depth -= levels;
    return result;
  }

  String valueName(OCamlParser.ValueNameContext name) {
    return name.LIDENT() != null ? name.getText() : operatorName(name.OPERATOR_NAME());
  }

  String operatorName(TerminalNode bracketed) {
    String text = bracketed.getText();
    return text.substring(1, text.length() - 1).replaceAll("\\s", "");
  }

  Name name(OCamlParser.LowerNameContext name) {
    return new Name(modules(name.QUALIFIER()), name.LIDENT().getText(), span(name));
  }

  Name name(OCamlParser.UpperNameContext name) {
    return new Name(modules(name.QUALIFIER()), constructorName(name.UIDENT()), span(name));
  }

  /** The one constructor that is written in brackets is {@code (::)}. */
  String constructorName(TerminalNode name) {
    return name.getText().startsWith("(") ? operatorName(name) : name.getText();
  }

  String tag(TerminalNode tag) {
    return tag.getText().substring(1).strip();
  }

  /** The module that some qualifiers name. */
  Name module(List<TerminalNode> qualifiers) {
    List<String> modules = modules(qualifiers);
    int last = modules.size() - 1;
    return new Name(
        modules.subList(0, last),
        modules.get(last),
        span(qualifiers.get(0)).to(span(qualifiers.get(last))));
  }

  List<String> modules(List<TerminalNode> qualifiers) {
    List<String> modules = new ArrayList<>();
    for (TerminalNode qualifier : qualifiers) {
      modules.add(qualifier.getText().replace(".", "").strip());
    }
    return modules;
  }

  /** The label of {@code ~name:} or {@code ?name:}, or of {@code ~} or {@code ?} before a name. */
  Label label(Token mark, @Nullable Token punned) {
    String text = mark.getText();
    String name = punned != null ? punned.getText() : text.substring(1, text.length() - 1);
    return new Label(text.startsWith("~") ? Label.Kind.NAMED : Label.Kind.OPTIONAL, name);
  }

  Constant constant(OCamlParser.LiteralContext literal, boolean negative) {
    Span span = span(literal);
    return switch (literal.start.getType()) {
      case OCamlLexer.INT -> Literals.integer(span, negative);
      case OCamlLexer.FLOAT -> Literals.real(span, negative);
      case OCamlLexer.CHAR -> Literals.character(span);
      case OCamlLexer.STRING -> new Constant.Text(Literals.string(span));
      default -> new Constant.Bool(literal.TRUE() != null);
    };
  }
}
