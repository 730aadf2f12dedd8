package org.hochc.core.trusted.hfl;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hochc.core.logic.Formula;
import org.hochc.core.logic.LogicProgram;
import org.hochc.core.logic.Term;
import org.hochc.core.trusted.clausefile.EquationSystem;
import org.hochc.core.trusted.clausefile.Phrase;
import org.hochc.core.trusted.source.BadInput;
import org.hochc.core.trusted.source.Diagnostic;
import org.hochc.core.trusted.source.Nesting;
import org.hochc.core.trusted.source.Parse;
import org.hochc.core.trusted.source.Scanned;
import org.hochc.core.trusted.source.Span;

/**
 * Negates equations by De Morgan's laws, into the phrases of a clause file. A predicate keeps its
 * name, and then stands for its own negation, so applications and abstractions stay as they are.
 */
final class Negation {
  private final Parse parse;
  private final Set<String> defined;
  private final Function<Phrase.Arith, Phrase> divisions;
  private final Set<String> mentioned = new HashSet<>();
  private final Deque<String> bound = new ArrayDeque<>();
  private final Map<String, Phrase.Name> free = new LinkedHashMap<>();
  private int depth;

  Negation(Parse parse, Set<String> defined, Function<Phrase.Arith, Phrase> divisions) {
    this.divisions = divisions;
    this.parse = parse;
    this.defined = defined;
  }

  /** The first equation is the goal, for all values of its parameters and its free variables. */
  LogicProgram of(List<HesParser.EquationContext> trees) {
    Map<Phrase.Name, Phrase> equations = new LinkedHashMap<>();
    for (HesParser.EquationContext tree : trees.subList(1, trees.size())) {
      equations.put(name(tree.getStart()), abstraction(parameters(tree), body(tree)));
      requireNone(free.values(), "only the first equation may have free variables");
    }
    HesParser.EquationContext first = trees.get(0);
    Phrase body = forAll(body(first));
    Phrase.Name name = name(first.getStart());
    List<Phrase.Name> parameters = parameters(first);
    if (mentioned.contains(name.text())) {
      equations.put(name, abstraction(parameters, body));
      // A name's place tells its variable, so the goal's own parameters get other places.
      parameters = parameters.stream().map(Negation::elsewhere).toList();
      body =
          parameters.isEmpty()
              ? name
              : new Phrase.Apply(name.span(), name, List.copyOf(parameters));
    }
    return EquationSystem.read(
        equations, bind(Phrase.Binding.EXISTS, parameters, Optional.empty(), body));
  }

  private static Phrase.Name elsewhere(Phrase.Name name) {
    Span span = name.span();
    return new Phrase.Name(new Span(span.source(), span.start(), span.start()), name.text());
  }

  /** The free variables are integers. A name with a capital is meant as a predicate. */
  private Phrase forAll(Phrase body) {
    List<Phrase.Name> names = List.copyOf(free.values());
    requireNone(
        names.stream().filter(name -> Character.isUpperCase(name.text().charAt(0))).toList(),
        "a free variable does not start with a capital");
    Span span = body.span();
    Phrase.Type integer =
        new Phrase.Type(span, List.of(), new Phrase.Name(span, "int"), Optional.empty());
    return bind(Phrase.Binding.EXISTS, names, Optional.of(integer), body);
  }

  private static void requireNone(Collection<Phrase.Name> unbound, String rule) {
    if (!unbound.isEmpty()) {
      Phrase.Name name = unbound.iterator().next();
      throw new BadInput(
          Diagnostic.Kind.TYPE,
          name.span(),
          name.text() + " is not bound and has no equation; " + rule);
    }
  }

  private Phrase.Name name(Token token) {
    return new Phrase.Name(parse.span(token), token.getText());
  }

  private List<Phrase.Name> parameters(HesParser.EquationContext tree) {
    return tree.head.stream().skip(1).map(this::name).toList();
  }

  private Phrase body(HesParser.EquationContext tree) {
    return within(parameters(tree), tree.formula());
  }

  private Phrase within(List<Phrase.Name> binders, HesParser.FormulaContext tree) {
    binders.forEach(name -> bound.push(name.text()));
    Phrase body = phrase(tree);
    binders.forEach(name -> bound.pop());
    return body;
  }

  private static Phrase abstraction(List<Phrase.Name> parameters, Phrase body) {
    return bind(Phrase.Binding.LAMBDA, parameters, Optional.empty(), body);
  }

  /** One binder for each name, so that a later one may hide an earlier, as {@code _} does. */
  private static Phrase bind(
      Phrase.Binding binding, List<Phrase.Name> names, Optional<Phrase.Type> sort, Phrase body) {
    Phrase phrase = body;
    for (int i = names.size() - 1; i >= 0; i--) {
      Phrase.Name name = names.get(i);
      Nesting.require(names.size() - i, name.span());
      Span span =
          name.span().start() < body.span().start() ? name.span().to(body.span()) : body.span();
      phrase = new Phrase.Bind(span, binding, List.of(new Phrase.Binder(name, sort)), phrase);
    }
    return phrase;
  }

  private Phrase phrase(HesParser.FormulaContext tree) {
    Span span = parse.span(tree);
    Nesting.require(++depth, span);
    Phrase phrase =
        tree.op == null
            ? Phrase.application(span, tree.atom().stream().map(this::atom).toList())
            : operation(span, tree);
    depth--;
    return phrase;
  }

  private Phrase operation(Span span, HesParser.FormulaContext tree) {
    return switch (tree.op.getType()) {
      case HesLexer.PLUS -> arithmetic(span, Term.Op.ADD, tree);
      case HesLexer.MINUS -> arithmetic(span, Term.Op.SUB, tree);
      case HesLexer.TIMES -> arithmetic(span, Term.Op.MUL, tree);
      case HesLexer.DIV -> divisions.apply(arithmetic(span, Term.Op.DIV, tree));
      case HesLexer.MOD -> divisions.apply(arithmetic(span, Term.Op.MOD, tree));
      case HesLexer.EQ, HesLexer.NE, HesLexer.LT, HesLexer.LE, HesLexer.GT, HesLexer.GE ->
          comparison(span, tree);
      case HesLexer.NOT -> new Phrase.Not(span, phrase(tree.formula(0)));
      case HesLexer.AND, HesLexer.OR -> junction(span, tree);
      case HesLexer.IMPLIES -> {
        Phrase premise = phrase(tree.formula(0));
        yield new Phrase.Junction(
            span, true, List.of(new Phrase.Not(premise.span(), premise), phrase(tree.formula(1))));
      }
      case HesLexer.FORALL -> binder(Phrase.Binding.EXISTS, tree);
      case HesLexer.LAMBDA -> binder(Phrase.Binding.LAMBDA, tree);
      case HesLexer.EXISTS ->
          throw new BadInput(
              Diagnostic.Kind.NOT_SUPPORTED,
              parse.span(tree.op),
              "existential quantifiers (∃) are not supported; νHFL(Z) has only ∀");
      default -> throw new IllegalArgumentException("no operator: " + tree.op.getText());
    };
  }

  private Phrase.Arith arithmetic(Span span, Term.Op op, HesParser.FormulaContext tree) {
    Phrase first = phrase(tree.formula(0));
    return tree.formula().size() == 1
        ? new Phrase.Arith(span, op, new Phrase.Numeral(span, BigInteger.ZERO), first)
        : new Phrase.Arith(span, op, first, phrase(tree.formula(1)));
  }

  private Phrase comparison(Span span, HesParser.FormulaContext tree) {
    HesParser.FormulaContext next = tree.formula(1);
    while (next.op != null && !next.op.equals(next.getStart())) {
      next = next.formula(0);
    }
    // An integer takes no arguments, so this is the next equation's `=v body`.
    if (next.atom().size() > 1 && HesFile.isFixpoint(next.getStart().getText())) {
      throw new BadInput(
          Diagnostic.Kind.SYNTAX,
          parse.span(tree.op),
          "the equation before this one must end in `.`");
    }
    Formula.Rel rel = Formula.Rel.valueOf(HesLexer.VOCABULARY.getSymbolicName(tree.op.getType()));
    return new Phrase.Compare(
        span, rel.negated(), phrase(tree.formula(0)), phrase(tree.formula(1)));
  }

  /** A chain of one connective is flat, so its length is not nesting. */
  private Phrase junction(Span span, HesParser.FormulaContext tree) {
    Deque<HesParser.FormulaContext> operands = new ArrayDeque<>();
    HesParser.FormulaContext rest = tree;
    for (; rest.op != null && rest.op.getType() == tree.op.getType(); rest = rest.formula(0)) {
      operands.push(rest.formula(1));
    }
    operands.push(rest);
    return new Phrase.Junction(
        span, tree.op.getType() == HesLexer.OR, operands.stream().map(this::phrase).toList());
  }

  private Phrase binder(Phrase.Binding binding, HesParser.FormulaContext tree) {
    List<Phrase.Name> names =
        tree.NAME().stream().map(TerminalNode::getSymbol).map(this::name).toList();
    return bind(binding, names, Optional.empty(), within(names, tree.formula(0)));
  }

  private Phrase atom(HesParser.AtomContext tree) {
    Span span = parse.span(tree);
    if (tree.word == null) {
      return new Phrase.Bracketed(span, phrase(tree.formula()));
    }
    return switch (tree.word.getType()) {
      case HesLexer.NUMBER -> new Phrase.Numeral(span, Scanned.number(span));
      case HesLexer.TRUE -> new Phrase.Name(span, "false");
      case HesLexer.FALSE -> new Phrase.Name(span, "true");
      default -> use(name(tree.word));
    };
  }

  private Phrase use(Phrase.Name name) {
    if (!bound.contains(name.text())) {
      if (defined.contains(name.text())) {
        mentioned.add(name.text());
      } else {
        HesFile.requireNoComment(name.span());
        free.putIfAbsent(name.text(), name);
      }
    }
    return name;
  }
}
