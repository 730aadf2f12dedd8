package org.hochc.core.trusted.clausefile;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.Term;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Nesting;
import org.hochc.core.trusted.source.Parse;
import org.hochc.core.trusted.source.Scanned;
import org.hochc.core.trusted.source.Span;

/** Turns parse trees into {@link Phrase}s. */
final class SyntaxBuilder {
  private final Parse parse;
  private int depth;

  SyntaxBuilder(Parse parse) {
    this.parse = parse;
  }

  Phrase.Name name(Token token) {
    return new Phrase.Name(parse.span(token), token.getText().replace("`", ""));
  }

  List<Phrase.Name> names(List<TerminalNode> nodes) {
    return nodes.stream().map(node -> name(node.getSymbol())).toList();
  }

  Phrase assertion(ClausesParser.AssertionContext tree) {
    Phrase subject = expr(tree.expr());
    return tree.type() == null
        ? subject
        : new Phrase.Assertion(parse.span(tree), subject, type(tree.type()));
  }

  Phrase expr(ClausesParser.ExprContext tree) {
    Span span = parse.span(tree);
    Nesting.require(++depth, span);
    Phrase phrase = form(tree, span);
    depth--;
    return phrase;
  }

  private Phrase form(ClausesParser.ExprContext tree, Span span) {
    if (tree instanceof ClausesParser.ApplicationContext application) {
      return Phrase.application(span, application.atom().stream().map(this::atom).toList());
    }
    if (tree instanceof ClausesParser.MinusContext minus) {
      return new Phrase.Arith(
          span, Term.Op.SUB, new Phrase.Numeral(span, BigInteger.ZERO), expr(minus.expr()));
    }
    if (tree instanceof ClausesParser.ArithmeticContext a) {
      return new Phrase.Arith(span, operation(a.op), expr(a.expr(0)), expr(a.expr(1)));
    }
    if (tree instanceof ClausesParser.ComparisonContext c) {
      Formula.Rel rel =
          Formula.Rel.valueOf(ClausesParser.VOCABULARY.getSymbolicName(c.op.getType()));
      return new Phrase.Compare(span, rel, expr(c.expr(0)), expr(c.expr(1)));
    }
    if (tree instanceof ClausesParser.NegationContext negation) {
      return new Phrase.Not(span, expr(negation.expr()));
    }
    if (tree instanceof ClausesParser.JunctionContext junction) {
      return junction(span, junction);
    }
    if (tree instanceof ClausesParser.ImplicationContext i) {
      return new Phrase.Implies(span, expr(i.expr(0)), expr(i.expr(1)));
    }
    if (tree instanceof ClausesParser.EquivalenceContext e) {
      return new Phrase.Iff(span, expr(e.expr(0)), expr(e.expr(1)));
    }
    if (tree instanceof ClausesParser.ConditionalContext c) {
      return new Phrase.Ite(span, expr(c.expr(0)), expr(c.expr(1)), expr(c.expr(2)));
    }
    if (tree instanceof ClausesParser.BindingContext b) {
      Phrase.Binding kind =
          Phrase.Binding.valueOf(ClausesParser.VOCABULARY.getSymbolicName(b.op.getType()));
      return new Phrase.Bind(span, kind, binders(b.binders()), expr(b.expr()));
    }
    throw new AssertionError(tree);
  }

  private static Term.Op operation(Token operator) {
    return switch (operator.getType()) {
      case ClausesParser.PLUS -> Term.Op.ADD;
      case ClausesParser.MINUS -> Term.Op.SUB;
      case ClausesParser.TIMES -> Term.Op.MUL;
      case ClausesParser.DIV -> Term.Op.DIV;
      case ClausesParser.MOD -> Term.Op.MOD;
      default -> throw new AssertionError(operator);
    };
  }

  /** A chain of one connective is flat, so its length is not nesting. */
  private Phrase junction(Span span, ClausesParser.JunctionContext tree) {
    Deque<ClausesParser.ExprContext> operands = new ArrayDeque<>();
    ClausesParser.ExprContext rest = tree;
    while (rest instanceof ClausesParser.JunctionContext link
        && link.op.getType() == tree.op.getType()) {
      operands.push(link.expr(1));
      rest = link.expr(0);
    }
    operands.push(rest);
    return new Phrase.Junction(
        span, tree.op.getType() == ClausesParser.AND, operands.stream().map(this::expr).toList());
  }

  private Phrase atom(ClausesParser.AtomContext tree) {
    Span span = parse.span(tree);
    if (tree.word == null) {
      return new Phrase.Bracketed(span, assertion(tree.assertion()));
    }
    String text = tree.word.getText();
    return switch (tree.word.getType()) {
      case ClausesParser.NUMBER -> new Phrase.Numeral(span, Scanned.number(span));
      case ClausesParser.TESTER ->
          new Phrase.Tester(span, new Phrase.Name(span, text.substring(0, text.length() - 1)));
      case ClausesParser.SELECTOR -> {
        int at = text.indexOf('@');
        yield new Phrase.Selector(
            span,
            new Phrase.Name(span, text.substring(0, at)),
            new BigInteger(text.substring(at + 1)));
      }
      default -> name(tree.word);
    };
  }

  private List<Phrase.Binder> binders(ClausesParser.BindersContext tree) {
    List<Phrase.Binder> binders = new ArrayList<>();
    for (ClausesParser.BindersContext group = tree; group != null; group = group.binders()) {
      Optional<Phrase.Type> type = Optional.ofNullable(group.type()).map(this::type);
      names(group.names().NAME()).forEach(name -> binders.add(new Phrase.Binder(name, type)));
    }
    return binders;
  }

  Phrase.Type type(ClausesParser.TypeContext tree) {
    return unlabelled(parts(tree));
  }

  private static Phrase.Type unlabelled(Phrase.Parameter part) {
    part.label()
        .ifPresent(
            label -> {
              throw new BadInput(
                  Diagnostic.Kind.SYNTAX,
                  label.span(),
                  "only a parameter has a name; `->` and a result must follow");
            });
    return part.type();
  }

  /**
   * A single part keeps its label, so that {@code (x:int) -> ...} reads as {@code x:int -> ...}.
   */
  private Phrase.Parameter parts(ClausesParser.TypeContext tree) {
    Nesting.require(tree.part().size(), parse.span(tree));
    List<Phrase.Parameter> parts = new ArrayList<>(tree.part().stream().map(this::part).toList());
    Phrase.Parameter last = parts.remove(parts.size() - 1);
    if (parts.isEmpty()) {
      return last;
    }
    Phrase.Type result = unlabelled(last);
    parts.addAll(result.parameters());
    return new Phrase.Parameter(
        Optional.empty(),
        new Phrase.Type(parse.span(tree), parts, result.result(), result.refinement()));
  }

  private Phrase.Parameter part(ClausesParser.PartContext tree) {
    Optional<Phrase.Name> label = Optional.ofNullable(tree.label).map(this::name);
    if (tree.base == null) {
      Phrase.Parameter inner = parts(tree.type());
      return label.isEmpty() ? inner : new Phrase.Parameter(label, unlabelled(inner));
    }
    Optional<Phrase> refinement = Optional.ofNullable(tree.expr()).map(this::expr);
    return new Phrase.Parameter(
        label, new Phrase.Type(parse.span(tree), List.of(), name(tree.base), refinement));
  }
}
